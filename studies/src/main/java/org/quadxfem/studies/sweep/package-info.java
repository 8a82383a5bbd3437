/** Studies: a case run for every combination of some settings, stored run by run. */
@NullMarked
package org.quadxfem.studies.sweep;

import org.jspecify.annotations.NullMarked;
