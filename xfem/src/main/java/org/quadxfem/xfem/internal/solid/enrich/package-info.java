/** Enrichments on the cells of an octree. */
@NullMarked
package org.quadxfem.xfem.internal.solid.enrich;

import org.jspecify.annotations.NullMarked;
