package org.quadxfem.cli;

import com.google.gson.JsonPrimitive;
import org.jspecify.annotations.Nullable;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "example", description = "Print a bundled case to start from; with no name, list them.")
final class ExampleCommand implements Runnable {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The case's name.")
    private @Nullable String name;

    @Mixin
    private Common common = new Common();

    @Override
    public void run() {
        if (common.json)
            common.out()
                    .println(Json.print(
                            name == null
                                    ? Json.array(Case.examples(), JsonPrimitive::new)
                                    : new JsonPrimitive(Case.example(name))));
        else if (name == null) Case.examples().forEach(common.out()::println);
        else common.out().print(Case.example(name));
    }
}
