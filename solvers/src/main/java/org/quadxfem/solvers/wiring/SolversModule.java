package org.quadxfem.solvers.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import org.quadxfem.solvers.Solver;

/** Offers the built-in solvers by name. */
public final class SolversModule extends AbstractModule {
    @Override
    protected void configure() {
        var solvers = MapBinder.newMapBinder(binder(), String.class, Solver.class);
        solvers.addBinding("auto").toInstance(Solver.auto());
        solvers.addBinding("multigrid").toInstance(Solver.multigrid());
        solvers.addBinding("direct").toInstance(Solver.direct());
        solvers.addBinding("cg").toInstance(Solver.cg());
        solvers.addBinding("dense").toInstance(Solver.dense());
    }
}
