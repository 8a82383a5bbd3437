/** The library's front door: methods by name, with plug-ins. */
@NullMarked
package org.quadxfem.studies;

import org.jspecify.annotations.NullMarked;
