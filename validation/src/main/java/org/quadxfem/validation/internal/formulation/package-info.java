/** The properties of a formulation. */
@NullMarked
package org.quadxfem.validation.internal.formulation;

import org.jspecify.annotations.NullMarked;
