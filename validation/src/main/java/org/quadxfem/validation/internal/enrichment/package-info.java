/** The properties of an enrichment, and the scenes that it is tried in. */
@NullMarked
package org.quadxfem.validation.internal.enrichment;

import org.jspecify.annotations.NullMarked;
