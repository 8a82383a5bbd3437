package org.quadxfem.solvers.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made when it is first asked for. */
public final class Once<T> implements Supplier<T> {
    private final Supplier<T> make;
    private @Nullable T value;

    private Once(Supplier<T> make) {
        this.make = make;
    }

    public static <T> Supplier<T> of(Supplier<T> make) {
        return new Once<>(make);
    }

    @Override
    public synchronized T get() {
        if (value == null) value = make.get();
        return value;
    }
}
