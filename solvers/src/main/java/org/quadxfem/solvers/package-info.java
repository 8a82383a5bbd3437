/** Solvers for sparse, symmetric, positive semi-definite systems. Nothing here knows of finite elements. */
@NullMarked
package org.quadxfem.solvers;

import org.jspecify.annotations.NullMarked;
