/** Random trees, cells, materials, polynomials and interfaces, as jqwik arbitraries that shrink to the simplest. */
@NullMarked
package org.quadxfem.validation.generators;

import org.jspecify.annotations.NullMarked;
