/** The benchmarks of Natarajan, Ooi, Man and Song (arXiv:1310.2913), computed beside their published values. */
@NullMarked
package org.quadxfem.validation.paper;

import org.jspecify.annotations.NullMarked;
