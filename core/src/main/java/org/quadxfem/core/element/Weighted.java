package org.quadxfem.core.element;

import org.quadxfem.mesh.Point;

/** A point of a quadrature, with its share of the area or length. */
public record Weighted(Point point, double weight) {}
