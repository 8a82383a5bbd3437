/** Shared among the project's modules, and not part of the API. */
@NullMarked
package org.quadxfem.core.internal;

import org.jspecify.annotations.NullMarked;
