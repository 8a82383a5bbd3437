/** The Guice module that offers the cutter, the enrichments and the blendings. Not part of the API. */
@NullMarked
package org.quadxfem.xfem.wiring;

import org.jspecify.annotations.NullMarked;
