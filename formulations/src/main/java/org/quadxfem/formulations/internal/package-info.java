/** What several formulations share. */
@NullMarked
package org.quadxfem.formulations.internal;

import org.jspecify.annotations.NullMarked;
