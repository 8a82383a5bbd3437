package org.quadxfem.core.solution;

import org.quadxfem.mesh.Point;

/**
 * A crack tip with its stress intensity factors, in axes of which the first points ahead of the tip and the second to its
 * left. In diffusion there are none, and both are not a number; so too, with a warning, where it meets an interface at an angle. A {@link TipLoading} tells more.
 */
public record Tip(String crack, Point point, double k1, double k2) {}
