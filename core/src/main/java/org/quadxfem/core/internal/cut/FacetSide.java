package org.quadxfem.core.internal.cut;

/** The piece on one side of a facet. A plain cell is its own piece 0. */
public interface FacetSide {
    int cell();

    int piece();
}
