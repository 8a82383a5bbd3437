/** The scaled boundary finite element method. */
@NullMarked
package org.quadxfem.formulations.sbfem;

import org.jspecify.annotations.NullMarked;
