/** Gupta's transition elements. */
@NullMarked
package org.quadxfem.formulations.gupta;

import org.jspecify.annotations.NullMarked;
