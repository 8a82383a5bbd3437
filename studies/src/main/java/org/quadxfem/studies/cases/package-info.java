/** Case files: reading them, changing their keys, and running them. */
@NullMarked
package org.quadxfem.studies.cases;

import org.jspecify.annotations.NullMarked;
