package org.quadxfem.studies;

import com.google.inject.Binding;
import com.google.inject.Module;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.Message;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Guice modules that the class path names as services. Only some are meant for us: a host program may have its own. */
final class ClassPathModules {
    private static final Logger LOG = LoggerFactory.getLogger(ClassPathModules.class);

    /** The key of a map of methods by name. */
    private static final Pattern METHODS = Pattern.compile("java\\.util\\.Map<java\\.lang\\.String, org\\.quadxfem\\.");

    private ClassPathModules() {}

    /**
     * The choices to try in turn. A plug-in may need bindings of another module, so those that offer methods come first with
     * the others of their jars, then alone, and last with all.
     */
    static List<List<Module>> choices(ClassLoader loader) {
        List<Module> all = find(loader);
        List<Module> offering = all.stream()
                .filter(module -> isBuiltIn(module) || offersMethods(module))
                .toList();
        Set<String> jars = offering.stream()
                .filter(module -> !isBuiltIn(module))
                .map(ClassPathModules::jar)
                .collect(Collectors.toSet());
        return Stream.of(
                        all.stream()
                                .filter(module -> offering.contains(module) || jars.contains(jar(module)))
                                .toList(),
                        offering,
                        jars.isEmpty() ? offering : all)
                .distinct()
                .toList();
    }

    private static List<Module> find(ClassLoader loader) {
        List<Module> found = new ArrayList<>();
        Iterator<Module> modules = ServiceLoader.load(Module.class, loader).iterator();
        // The loader goes on after a faulty entry, but not always.
        for (int faults = 0; faults < 100; ) {
            try {
                if (!modules.hasNext()) break;
                found.add(modules.next());
            } catch (ServiceConfigurationError | LinkageError e) {
                faults++;
                LOG.warn("A Guice module on the class path is left out, as it can't be made: {}", e.toString());
            }
        }
        return found;
    }

    private static boolean isBuiltIn(Module module) {
        return module.getClass().getName().matches("org\\.quadxfem\\.\\w+\\.wiring\\..*");
    }

    private static String jar(Module module) {
        CodeSource source = module.getClass().getProtectionDomain().getCodeSource();
        return source == null ? "" : String.valueOf(source.getLocation());
    }

    /** Its bindings are only recorded, so nothing of it is started. */
    private static boolean offersMethods(Module module) {
        try {
            List<Element> elements = Elements.getElements(module);
            boolean offers = elements.stream()
                    .anyMatch(element -> element instanceof Binding<?> binding
                            && METHODS.matcher(binding.getKey().getTypeLiteral().toString())
                                    .lookingAt());
            if (!offers && elements.stream().anyMatch(Message.class::isInstance))
                LOG.warn(
                        "The Guice module {} is left out, as it fails before it offers a method",
                        module.getClass().getName());
            return offers;
        } catch (LinkageError e) {
            LOG.warn("The Guice module {} is left out: {}", module.getClass().getName(), e.toString());
            return false;
        }
    }
}
