/** The built-in cell formulations, one package each, and the Guice module that offers them by name. */
@NullMarked
package org.quadxfem.formulations;

import org.jspecify.annotations.NullMarked;
