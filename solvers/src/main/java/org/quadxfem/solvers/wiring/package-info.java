/** The Guice module that offers the solvers by name. Not part of the API. */
@NullMarked
package org.quadxfem.solvers.wiring;

import org.jspecify.annotations.NullMarked;
