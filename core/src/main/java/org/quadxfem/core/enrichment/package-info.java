/** The parts of an enrichment: its functions, the nodes that carry them, and their blending. */
@NullMarked
package org.quadxfem.core.enrichment;

import org.jspecify.annotations.NullMarked;
