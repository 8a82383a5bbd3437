package org.quadxfem.core.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.quadxfem.mesh.Position;

/** What the loads and the given values leave in doubt, gathered as they are laid on the mesh. */
public final class Caveats {

    private final List<String> warnings = new ArrayList<>();

    /** The cells that are too coarse for a boundary entry. */
    private final Set<Integer> unresolved = new TreeSet<>();

    /** By cell, twice the energy of what varies too fast for it. */
    private final Map<Integer, Double> unseenWork = new TreeMap<>();

    /** Where the exact energy is infinite. */
    private final Set<Position> singularPoints = new LinkedHashSet<>();

    public void addUnseen(int cell, double work) {
        if (work > 0) unseenWork.merge(cell, work, Double::sum);
    }

    public void addAll(Caveats other) {
        warnings.addAll(other.warnings);
        unresolved.addAll(other.unresolved);
        other.unseenWork.forEach(this::addUnseen);
        singularPoints.addAll(other.singularPoints);
    }

    public Caveats copy() {
        var copy = new Caveats();
        copy.addAll(this);
        return copy;
    }

    public Set<Position> singularPoints() {
        return singularPoints;
    }

    public Set<Integer> unresolved() {
        return unresolved;
    }

    public Map<Integer, Double> unseenWork() {
        return unseenWork;
    }

    public List<String> warnings() {
        return warnings;
    }
}
