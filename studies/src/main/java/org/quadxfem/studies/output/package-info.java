/** A solution as files: VTU for ParaView, plots as SVG, and a report. */
@NullMarked
package org.quadxfem.studies.output;

import org.jspecify.annotations.NullMarked;
