/** Cell-based strain smoothing. */
@NullMarked
package org.quadxfem.formulations.sfem;

import org.jspecify.annotations.NullMarked;
