/** The Guice module that offers the formulations by name. Not part of the API. */
@NullMarked
package org.quadxfem.formulations.wiring;

import org.jspecify.annotations.NullMarked;
