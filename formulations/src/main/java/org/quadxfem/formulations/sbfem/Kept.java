package org.quadxfem.formulations.sbfem;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.problem.Medium;

/** Elements that are dear, kept by their cells and media while there is room. */
final class Kept<E> {
    private record Kind(Object cell, Medium medium) {}

    private static final class Slot<E> {
        SoftReference<@Nullable E> element = new SoftReference<>(null);
    }

    private final int most;
    private final Map<Kind, Slot<E>> known = new ConcurrentHashMap<>();

    /** So many are the patterns of a balanced mesh, for a few media. */
    Kept(int most) {
        this.most = most;
    }

    /** Threads that ask for the same cell wait for one of them to make it. */
    E get(Object cell, Medium medium, Supplier<E> make) {
        if (known.size() >= most) known.clear();
        Slot<E> slot = known.computeIfAbsent(new Kind(cell, medium), kind -> new Slot<>());
        synchronized (slot) {
            E element = slot.element.get();
            if (element != null) return element;
            E made = make.get();
            slot.element = new SoftReference<>(made);
            return made;
        }
    }
}
