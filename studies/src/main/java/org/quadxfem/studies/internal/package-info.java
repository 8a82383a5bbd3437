/** Shared among the project's modules, and not part of the API. */
@NullMarked
package org.quadxfem.studies.internal;

import org.jspecify.annotations.NullMarked;
