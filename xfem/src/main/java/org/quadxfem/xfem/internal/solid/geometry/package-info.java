/** Shapes in space, and the tetrahedra into which they cut a cell. */
@NullMarked
package org.quadxfem.xfem.internal.solid.geometry;

import org.jspecify.annotations.NullMarked;
