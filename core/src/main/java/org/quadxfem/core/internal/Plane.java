package org.quadxfem.core.internal;

import org.quadxfem.core.InputException;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/** Refuses, by name, what works in the plane alone. */
public final class Plane {
    private Plane() {}

    public static Point point(Position position) {
        if (position instanceof Point point) return point;
        throw new InputException(position + " lies in space, and is no Point; ask for its position()");
    }

    public static InputException refusal(String what, Object subject) {
        return new InputException(what + " works in the plane alone, and not in three dimensions", subject);
    }
}
