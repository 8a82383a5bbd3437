/** The extension point for cell formulations, and the bases and quadratures from which elements are made. */
@NullMarked
package org.quadxfem.core.element;

import org.jspecify.annotations.NullMarked;
