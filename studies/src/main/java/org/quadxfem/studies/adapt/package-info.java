/** Adaptive refinement: solve, estimate, mark, refine and balance, until a tolerance is met. */
@NullMarked
package org.quadxfem.studies.adapt;

import org.jspecify.annotations.NullMarked;
