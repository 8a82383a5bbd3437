/** What the pipeline is told of interfaces, voids and enrichments. Not part of the API. */
@NullMarked
package org.quadxfem.core.internal.cut;

import org.jspecify.annotations.NullMarked;
