/** Reads the greys of image files. */
@NullMarked
package org.quadxfem.studies.image.internal;

import org.jspecify.annotations.NullMarked;
