/** Classifying, cutting and enriching cells. Not part of the API. */
@NullMarked
package org.quadxfem.xfem.internal;

import org.jspecify.annotations.NullMarked;
