/** The unit loads of a cell of a microstructure, and the tensors that follow from them. */
@NullMarked
package org.quadxfem.core.internal.homogenise;

import org.jspecify.annotations.NullMarked;
