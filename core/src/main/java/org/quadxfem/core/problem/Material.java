package org.quadxfem.core.problem;

/** What a region, or the rest of the box, is made of. */
public interface Material {}
