/** Formulas in x and y: parsed as data, differentiated symbolically, bounded over boxes and evaluated in batches. */
@NullMarked
package org.quadxfem.core.formula;

import org.jspecify.annotations.NullMarked;
