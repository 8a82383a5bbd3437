/** The properties of a case file as a whole. */
@NullMarked
package org.quadxfem.validation.internal.cases;

import org.jspecify.annotations.NullMarked;
