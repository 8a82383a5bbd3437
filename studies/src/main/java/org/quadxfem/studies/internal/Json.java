package org.quadxfem.studies.internal;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import org.quadxfem.core.solution.Solution;

/** Builds and prints Gson's trees, with no reflection. */
public final class Json {
    private Json() {}

    public static JsonArray array(double... numbers) {
        return array(Arrays.stream(numbers).boxed().toList(), JsonPrimitive::new);
    }

    public static <T> JsonArray array(Collection<T> items, Function<T, JsonElement> convert) {
        var array = new JsonArray();
        items.forEach(item -> array.add(convert.apply(item)));
        return array;
    }

    public static <T> JsonObject object(Map<String, T> items, Function<T, JsonElement> convert) {
        var object = new JsonObject();
        items.forEach((name, item) -> object.add(name, convert.apply(item)));
        return object;
    }

    public static JsonObject errors(Solution.Errors errors) {
        var json = new JsonObject();
        json.addProperty("l2", errors.l2());
        json.addProperty("energy", errors.energy());
        json.addProperty("nodal", errors.nodal());
        return json;
    }

    public static String print(JsonElement json) {
        return new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .serializeNulls()
                .create()
                .toJson(json);
    }
}
