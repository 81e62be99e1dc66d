package org.insep;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.IRI;

/** Short ways to read and write the gateway's JSON. An absent field is like a null one. */
final class Json {
    private Json() {}

    static JsonObject of(String field, String value) {
        JsonObject object = new JsonObject();
        object.addProperty(field, value);
        return object;
    }

    static JsonArray array(Stream<String> strings) {
        JsonArray array = new JsonArray();
        strings.forEachOrdered(array::add);
        return array;
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    static Optional<JsonElement> field(JsonObject object, String field) {
        return Optional.ofNullable(object.get(field)).filter(value -> !value.isJsonNull());
    }

    static Optional<String> text(JsonObject object, String field) {
        return field(object, field).map(JsonElement::getAsString);
    }

    static Optional<Boolean> truth(JsonObject object, String field) {
        return field(object, field).map(JsonElement::getAsBoolean);
    }

    static <E extends Enum<E>> E constant(JsonObject object, String field, Class<E> type) {
        String word = object.get(field).getAsString();
        return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    static <T> List<T> list(JsonObject object, String field, Function<JsonElement, T> reader) {
        return field(object, field).stream()
                .flatMap(array -> array.getAsJsonArray().asList().stream())
                .map(reader)
                .collect(Collectors.toUnmodifiableList());
    }

    static List<String> strings(JsonObject object, String field) {
        return list(object, field, JsonElement::getAsString);
    }

    static List<IRI> iris(JsonObject object, String field) {
        return list(object, field, element -> IRI.create(element.getAsString()));
    }

    static <T> List<T> objects(JsonObject object, String field, Function<JsonObject, T> reader) {
        return list(object, field, element -> reader.apply(element.getAsJsonObject()));
    }
}
