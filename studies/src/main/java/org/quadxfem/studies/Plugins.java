package org.quadxfem.studies;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.spi.Message;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.problem.Term;

/** Finds the Guice modules on the class path and in plug-in jars, and joins them. */
final class Plugins {
    private static final String SERVICE = "META-INF/services/" + Module.class.getName();

    private Plugins() {}

    static Methods load(List<Path> jars, List<? extends Module> more) {
        List<InputException> refusals = new ArrayList<>();
        for (List<Module> found : ClassPathModules.choices(Plugins.class.getClassLoader())) {
            try {
                return load(found, jars, more);
            } catch (InputException refused) {
                refusals.add(refused);
            }
        }
        throw refusals.get(0);
    }

    private static Methods load(List<Module> found, List<Path> jars, List<? extends Module> more) {
        Map<Class<?>, Module> modules = new LinkedHashMap<>();
        found.forEach(module -> modules.put(module.getClass(), module));
        for (Path jar : jars) {
            try {
                for (Module module : ServiceLoader.load(Module.class, open(jar)))
                    modules.putIfAbsent(module.getClass(), module);
            } catch (ServiceConfigurationError | LinkageError e) {
                throw new InputException(jar + ": the plug-in can't be loaded: " + describe(e)
                        + "; build it against this version of quadxfem, for Java "
                        + Runtime.version().feature() + " or older");
            }
        }
        List<Module> all = new ArrayList<>(modules.values());
        all.addAll(more);
        // No term is built in, so the map must be declared for the case that no plug-in offers one.
        all.add(binder -> MapBinder.newMapBinder(binder, String.class, Term.class));
        String source =
                jars.isEmpty() ? "a plug-in" : jars.stream().map(Path::toString).collect(Collectors.joining(", "));
        try {
            Methods methods = Methods.from(Guice.createInjector(all));
            requireDistinct("formulation", methods.formulations().keySet(), source);
            requireDistinct("enrichment", methods.enrichments().keySet(), source);
            requireDistinct("blending", methods.blendings().keySet(), source);
            requireDistinct("solver", methods.solvers().keySet(), source);
            requireDistinct("term", methods.terms().keySet(), source);
            requireDistinct("criterion", methods.criteria().keySet(), source);
            return methods;
        } catch (CreationException e) {
            throw refusal(source, e.getErrorMessages());
        } catch (ProvisionException e) {
            throw refusal(source, e.getErrorMessages());
        } catch (LinkageError e) {
            throw new InputException(source + ": the plug-in can't be set up: " + describe(e));
        }
    }

    /** A loader that lists the services of this jar alone. */
    private static ClassLoader open(Path jar) {
        if (!Files.isRegularFile(jar)) throw new InputException(jar + ": there is no such plug-in file");
        try (var file = new JarFile(jar.toFile())) {
            if (file.getEntry(SERVICE) == null) {
                throw new InputException(
                        jar + ": the jar is no plug-in: it has no " + SERVICE + " that names its Guice module");
            }
            return new URLClassLoader(new URL[] {jar.toUri().toURL()}, Plugins.class.getClassLoader()) {
                @Override
                public Enumeration<URL> getResources(String name) throws IOException {
                    return name.equals(SERVICE) ? findResources(name) : super.getResources(name);
                }
            };
        } catch (IOException e) {
            throw new InputException(jar + ": the plug-in is not a readable jar: " + e.getMessage());
        }
    }

    private static InputException refusal(String source, Collection<Message> messages) {
        Message first = messages.iterator().next();
        Matcher doubled = Pattern.compile("Duplicate key \"(.*?)\"").matcher(first.getMessage());
        if (doubled.find()) return doubled(source, "method", doubled.group(1));
        Throwable cause = first.getCause();
        return new InputException(
                source + ": the plug-in can't be set up: " + (cause == null ? first.getMessage() : describe(cause)));
    }

    private static void requireDistinct(String kind, Set<String> names, String source) {
        Set<String> folded = new HashSet<>();
        for (String name : names) {
            if (!folded.add(Spelling.fold(name))) throw doubled(source, kind, name);
        }
    }

    private static InputException doubled(String source, String kind, String name) {
        return new InputException(source + ": the " + kind + " name " + Spelling.quote(name)
                + " is offered twice; rename it in the plug-in, and load each plug-in once");
    }

    private static String describe(Throwable error) {
        return error.getCause() == null ? error.toString() : error + " (" + error.getCause() + ")";
    }
}
