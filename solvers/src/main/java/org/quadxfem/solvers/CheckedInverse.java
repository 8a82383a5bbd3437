package org.quadxfem.solvers;

/** An inverse of our own, which leaves its load alone and checks its residual. */
interface CheckedInverse extends Inverse {}
