/** Polygonal finite elements with Laplace coordinates. */
@NullMarked
package org.quadxfem.formulations.pfem;

import org.jspecify.annotations.NullMarked;
