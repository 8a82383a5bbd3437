/** Benchmarks that need no peer. */
@NullMarked
package org.quadxfem.benchmarks;

import org.jspecify.annotations.NullMarked;
