/** What is read off a solved field: its errors, its peak, and where it locks. */
@NullMarked
package org.quadxfem.core.internal.observe;

import org.jspecify.annotations.NullMarked;
