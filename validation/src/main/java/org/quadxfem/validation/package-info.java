/** The verification kit: contracts that a test inherits, and the verifier that runs them without one. */
@NullMarked
package org.quadxfem.validation;

import org.jspecify.annotations.NullMarked;
