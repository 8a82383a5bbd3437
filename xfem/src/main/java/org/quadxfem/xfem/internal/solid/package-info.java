/** Cuts the mesh of an octree: what hangs together in it, its copies and its enrichments. */
@NullMarked
package org.quadxfem.xfem.internal.solid;

import org.jspecify.annotations.NullMarked;
