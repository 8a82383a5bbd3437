/** Shared among the project's modules, and not part of the API. */
@NullMarked
package org.quadxfem.solvers.internal;

import org.jspecify.annotations.NullMarked;
