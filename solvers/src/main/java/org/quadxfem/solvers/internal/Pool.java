package org.quadxfem.solvers.internal;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Large work buffers for parallel loops: as many as there are threads at work, and gone with the pool. */
public final class Pool<T> {
    private final Queue<T> idle = new ConcurrentLinkedQueue<>();
    private final Supplier<T> maker;

    public Pool(Supplier<T> maker) {
        this.maker = maker;
    }

    public void use(Consumer<T> work) {
        T buffer = Objects.requireNonNullElseGet(idle.poll(), maker);
        work.accept(buffer);
        idle.add(buffer);
    }
}
