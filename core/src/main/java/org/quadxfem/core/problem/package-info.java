/** What is to be solved: physics, materials, regions, cracks, loads and boundaries. All are immutable values. */
@NullMarked
package org.quadxfem.core.problem;

import org.jspecify.annotations.NullMarked;
