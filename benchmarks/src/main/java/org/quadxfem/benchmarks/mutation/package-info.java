/** Measures the verification kit: by the mechanical faults that it catches, and by the right methods that it passes. */
@NullMarked
package org.quadxfem.benchmarks.mutation;

import org.jspecify.annotations.NullMarked;
