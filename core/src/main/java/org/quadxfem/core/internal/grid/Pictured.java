package org.quadxfem.core.internal.grid;

import org.quadxfem.core.field.LevelSet;
import org.quadxfem.mesh.Box;

/** A shape from an image. It is known only to within a pixel, so a mesh of pixels misses nothing of it. */
public interface Pictured extends LevelSet {
    /** The pixels that it was made of. */
    Staircase pixels();

    /** Whether its edge touches a box. */
    boolean touches(Box cell);
}
