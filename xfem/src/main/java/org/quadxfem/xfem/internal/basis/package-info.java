/** The standard functions of cut cells above order 1. */
@NullMarked
package org.quadxfem.xfem.internal.basis;

import org.jspecify.annotations.NullMarked;
