/** Functions on the plane: the fields that give values and loads, and the level sets that give shapes. */
@NullMarked
package org.quadxfem.core.field;

import org.jspecify.annotations.NullMarked;
