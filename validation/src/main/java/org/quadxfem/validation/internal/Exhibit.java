package org.quadxfem.validation.internal;

import java.util.Optional;
import org.quadxfem.mesh.Position;

/** What shows a failure to its reader. */
@FunctionalInterface
public interface Exhibit {
    /** As SVG, with a ring round the place of the fault. */
    String picture(String title, Optional<Position> where);

    /** A case file that holds the sample, if one can. */
    default Optional<String> caseFile() {
        return Optional.empty();
    }
}
