package org.quadxfem.studies.cases.internal.model;

import java.util.IdentityHashMap;
import java.util.function.Supplier;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Breakdown;
import org.quadxfem.studies.cases.internal.toml.CaseFault;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** The entry that each object was read from, so that a fault of the object gets its place in the file. */
public final class Origins {
    private final Entry root;
    private final IdentityHashMap<Object, Entry> entries = new IdentityHashMap<>();

    public Origins(Entry root) {
        this.root = root;
    }

    /** Notes where an object came from, and returns it. */
    public <T> T from(Entry entry, T object) {
        entries.put(object, entry);
        return object;
    }

    /** The fault at the entry of its subject, which may also be a key of the other entry; or else at the other entry. */
    public CaseFault locate(IllegalArgumentException e, Entry otherwise) {
        Object subject = e instanceof InputException input ? input.subject().orElse(e) : e;
        Entry entry = entries.get(subject);
        if (entry == null && subject instanceof String name && otherwise.isTable())
            entry = otherwise.table().get(name);
        return (entry == null ? otherwise : entry).fault(String.valueOf(e.getMessage()));
    }

    /** Does work whose faults show only after the reading, and gives them their places. */
    public <T> T locating(Supplier<T> work) {
        try {
            return Breakdown.explaining(work);
        } catch (CaseFault fault) {
            throw fault.refusal();
        } catch (IllegalArgumentException e) {
            InputException refusal = locate(e, root).refusal();
            refusal.initCause(e);
            throw refusal;
        }
    }
}
