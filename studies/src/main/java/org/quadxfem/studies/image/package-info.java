/** Micrographs, as shapes and meshes. */
@NullMarked
package org.quadxfem.studies.image;

import org.jspecify.annotations.NullMarked;
