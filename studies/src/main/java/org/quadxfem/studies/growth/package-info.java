/** Crack growth: steps on a tree that follows the tips, and fatigue. */
@NullMarked
package org.quadxfem.studies.growth;

import org.jspecify.annotations.NullMarked;
