package org.quadxfem.formulations.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.formulations.gupta.Gupta;
import org.quadxfem.formulations.pfem.Pfem;
import org.quadxfem.formulations.sbfem.Sbfem;
import org.quadxfem.formulations.sfem.Sfem;

/** Offers the built-in formulations by name. */
public final class FormulationsModule extends AbstractModule {
    @Override
    protected void configure() {
        var formulations = MapBinder.newMapBinder(binder(), String.class, Formulation.class);
        formulations.addBinding("gupta").toInstance(new Gupta());
        formulations.addBinding("pfem").toInstance(new Pfem());
        formulations.addBinding("sfem").toInstance(Sfem.onFan());
        formulations.addBinding("sfem-1").toInstance(Sfem.onOneCell());
        formulations.addBinding("sbfem").toInstance(new Sbfem());
    }
}
