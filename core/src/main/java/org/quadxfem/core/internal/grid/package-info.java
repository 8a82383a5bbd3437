/** Shapes that are given on a grid: samples, and the pixels of an image. */
@NullMarked
package org.quadxfem.core.internal.grid;

import org.jspecify.annotations.NullMarked;
