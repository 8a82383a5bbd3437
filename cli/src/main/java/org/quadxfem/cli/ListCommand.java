package org.quadxfem.cli;

import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "list", description = "Name the formulations, enrichments, solvers, terms and criteria of growth.")
final class ListCommand implements Runnable {
    @Mixin
    private Common common = new Common();

    @Override
    public void run() {
        Quadxfem methods = common.methods();
        Map<String, Set<String>> names = new LinkedHashMap<>();
        names.put("formulations", methods.formulations().keySet());
        names.put("enrichments", methods.enrichments().keySet());
        names.put("solvers", methods.solvers().keySet());
        names.put("terms", methods.terms().keySet());
        names.put("criteria", methods.criteria().keySet());
        if (common.json)
            common.out().println(Json.print(Json.object(names, kind -> Json.array(kind, JsonPrimitive::new))));
        else
            common.table(names.entrySet().stream()
                    .map(kind -> List.of(
                            kind.getKey(), kind.getValue().isEmpty() ? "(none)" : String.join(", ", kind.getValue())))
                    .toList());
    }
}
