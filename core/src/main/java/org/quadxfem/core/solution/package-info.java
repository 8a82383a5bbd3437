/** The pipeline that numbers, constrains, assembles and solves, and the solution that it gives. */
@NullMarked
package org.quadxfem.core.solution;

import org.jspecify.annotations.NullMarked;
