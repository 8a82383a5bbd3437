package org.quadxfem.core.problem;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.field.LevelSet3;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** A named part of the box, of another material or of none. A later region covers an earlier one. */
public final class Region {
    /** The name under which results list what no region claims. */
    public static final String REST = "material";

    private final String name;
    /** A {@link LevelSet} or a {@link LevelSet3}. */
    private final Object shape;

    private final @Nullable Material material;
    private final @Nullable Enrichment enrichment;
    private final @Nullable Field stiffness;

    private Region(
            String name,
            Object shape,
            @Nullable Material material,
            @Nullable Enrichment enrichment,
            @Nullable Field stiffness) {
        if (name.isBlank() || name.equals(REST)) {
            throw new InputException("a region can't be named " + Spelling.quote(name) + "; \"" + REST
                    + "\" stands for what no region claims");
        }
        this.name = name;
        this.shape = Objects.requireNonNull(shape, "shape");
        this.material = material;
        this.enrichment = enrichment;
        this.stiffness = stiffness;
        if (stiffness != null && enrichment != null && !enrichment.isPerSide())
            throw new InputException(
                    "the imperfect interface of " + this
                            + " needs a space on each side, and works with no enrichment but nitsche; leave the enrichment out");
    }

    /** A region of a material. Unless told otherwise its interface gets the ridge, or a space on each side where that would lock. */
    public static Region of(String name, LevelSet shape, Material material) {
        return new Region(name, shape, Objects.requireNonNull(material, "material"), null, null);
    }

    /** The same in space. */
    public static Region of(String name, LevelSet3 shape, Material material) {
        return new Region(name, shape, Objects.requireNonNull(material, "material"), null, null);
    }

    /** A region of space with no material. */
    public static Region ofVoid(String name, LevelSet3 shape) {
        return new Region(name, shape, null, null, null);
    }

    /** A region with no material. */
    public static Region ofVoid(String name, LevelSet shape) {
        return new Region(name, shape, null, null, null);
    }

    /** The same region with another enrichment, to which it supplies the level set. */
    public Region enrichedBy(Enrichment enrichment) {
        if (isVoid()) throw new InputException(this + " is a void, which takes no enrichment");
        if (enrichment.isForTips())
            throw new InputException("that enrichment is for crack tips, and can't serve " + this);
        return new Region(name, shape, material, enrichment, stiffness);
    }

    /** The same region behind an imperfect interface, by the flux or the traction for each unit of jump: a conductance, one stiffness, or a normal and a tangential one. */
    public Region withInterface(Field stiffness) {
        if (isVoid())
            throw new InputException(
                    this + " is a void, which has no interface; give convection or a spring on its edge");
        if (stiffness.components() > 2)
            throw new InputException("an interface needs one stiffness, or a normal and a tangential one", stiffness);
        return new Region(name, shape, material, enrichment, stiffness);
    }

    /** The conductance or the stiffness of its interface, unless that is perfect. */
    public Optional<Field> interfaceStiffness() {
        return Optional.ofNullable(stiffness);
    }

    /** The name. */
    public String name() {
        return name;
    }

    /** The shape, in the plane. */
    public LevelSet shape() {
        if (shape instanceof LevelSet plane) return plane;
        throw new InputException(this + " has a shape in space, but the problem is plane", this);
    }

    /** The shape, in space. */
    public LevelSet3 shape3() {
        if (shape instanceof LevelSet3 solid) return solid;
        throw new InputException(this + " has a plane shape, but the problem has three dimensions", this);
    }

    /** The value of its shape at a point, which is negative inside. */
    public double level(Position point) {
        return point instanceof Point plane ? shape().value(plane) : shape3().value((Point3) point);
    }

    /** The material, unless this is a void. */
    public Optional<Material> material() {
        return Optional.ofNullable(material);
    }

    /** Whether it has no material. */
    public boolean isVoid() {
        return material == null;
    }

    /** The enrichment, if it is not the default. */
    public Optional<Enrichment> enrichment() {
        return Optional.ofNullable(enrichment);
    }

    @Override
    public String toString() {
        return "region " + Spelling.quote(name);
    }
}
