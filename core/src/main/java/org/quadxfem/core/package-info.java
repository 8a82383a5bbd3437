/** What a problem is, the points at which methods plug in, and the pipeline from a mesh to a solution. */
@NullMarked
package org.quadxfem.core;

import org.jspecify.annotations.NullMarked;
