package org.quadxfem.core;

/** What a method gives up, or does, by design. The verification kit holds a method to everything that it does not declare. */
public enum Trait {
    /** A cell has modes without energy beside the rigid ones. */
    SPURIOUS_MODES,
    /** Linear fields are reproduced only up to the error of a quadrature. An enrichment may then have a kink inside a piece. */
    INEXACT_PATCH,
    /** A cell may have one hanging node on an edge at most. */
    BALANCED_ONLY,
    /** An enrichment's function is not reproduced in cells where only some nodes carry it. */
    BLENDING_ERROR,
    /** Enriched unknowns may be linearly dependent, or nearly so. */
    ILL_CONDITIONED,
    /** An enrichment has a length of its own, so it changes with the units of length or the level set's scale; or a term's energy jumps at some size of the field; or a criterion has a length or a stress. */
    DIMENSIONAL,
    /** An enrichment jumps across its interface, which therefore carries no load. */
    JUMP,
    /** A term, a criterion or a tip's enrichment has a direction of its own, as gravity or a fibre has, so it changes when the field is turned. */
    DIRECTIONAL
}
