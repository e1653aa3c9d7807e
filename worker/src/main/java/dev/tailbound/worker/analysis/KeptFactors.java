package dev.tailbound.worker.analysis;

import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.element.FunctionSpace;
import java.lang.ref.SoftReference;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The factorisations of one mesh, for a structure in which only the loads vary. The garbage collector may drop them, which costs time
 * and changes no result. Thread-safe.
 */
final class KeptFactors {
    private final boolean keeps;
    private final IdentityHashMap<FunctionSpace, SoftReference<Factorisation>> factorisations = new IdentityHashMap<>();

    /** An equilibration serves one solve at a time. */
    private final Queue<SoftReference<Equilibration>> idle = new ConcurrentLinkedQueue<>();

    /** Unless it {@code keeps}, everything is made anew. */
    KeptFactors(boolean keeps) {
        this.keeps = keeps;
    }

    Factorisation factorisation(LinearSystem system) {
        if (!keeps) {
            return system.factorise();
        }
        synchronized (factorisations) {
            SoftReference<Factorisation> kept = factorisations.get(system.space());
            Factorisation found = kept == null ? null : kept.get();
            if (found == null) {
                found = system.factorise();
                factorisations.put(system.space(), new SoftReference<>(found));
            }
            return found;
        }
    }

    /** Does some work with an idle equilibration, or else with a new one. */
    <T> T equilibrating(Supplier<Equilibration> fresh, Function<Equilibration, T> work) {
        SoftReference<Equilibration> kept = idle.poll();
        Equilibration equilibration = Objects.requireNonNullElseGet(kept == null ? null : kept.get(), fresh);
        T result = work.apply(equilibration);
        if (keeps) {
            idle.add(new SoftReference<>(equilibration));
        }
        return result;
    }
}
