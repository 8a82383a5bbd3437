/** Shapes, the built-in enrichments, and the cutter that lays regions and cracks over a mesh. */
@NullMarked
package org.quadxfem.xfem;

import org.jspecify.annotations.NullMarked;
