package org.insep.files;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geneontology.obographs.core.model.GraphDocument;
import org.geneontology.obographs.core.model.axiom.ExistentialRestrictionExpression;

/** Reads OBO Graphs JSON into the model of its reference library. */
final class OboGraphsReader {
    private static final Pattern DETAIL = Pattern.compile("Trailing token|(not set|not one of the values).*");

    private OboGraphsReader() {}

    static Graph read(Reader text) throws IOException {
        ObjectMapper mapper = new ObjectMapper()
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .addHandler(new UnknownFields())
                .registerModule(new SimpleModule()
                        .addDeserializer(ExistentialRestrictionExpression.class, new Restrictions()));
        try {
            return OboGraphsTriples.of(mapper.readValue(text, GraphDocument.class));
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            throw new Refusal(place == null ? 0 : place.getLineNr(), causeOf(e));
        }
    }

    private static String causeOf(JsonProcessingException error) {
        if (error instanceof UnrecognizedPropertyException) {
            return "the field \"" + ((UnrecognizedPropertyException) error).getPropertyName()
                    + "\" is unknown here, and may hold axioms";
        }
        if (error instanceof JsonEOFException || error.getCause() instanceof JsonEOFException) {
            return "the JSON breaks off; is the file truncated?";
        }
        if (!(error instanceof JsonMappingException) || error.getCause() instanceof JsonParseException) {
            return error.getOriginalMessage();
        }
        // Jackson's own words are about the classes of the model.
        String path = ((JsonMappingException) error).getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining());
        Matcher detail = DETAIL.matcher(error.getOriginalMessage());
        return "$" + path + " does not fit the format" + (detail.find() ? " (" + detail.group() + ")" : "");
    }

    /** Other writers add fields. Those in metadata, and empty ones, cannot hold an axiom. */
    private static final class UnknownFields extends DeserializationProblemHandler {
        @Override
        public boolean handleUnknownProperty(
                DeserializationContext context, JsonParser parser, JsonDeserializer<?> reader, Object bean, String name)
                throws IOException {
            JsonNode value = context.readTree(parser);
            String owner = (bean instanceof Class ? (Class<?>) bean : bean.getClass()).getName();
            return value.isNull() || value.isContainerNode() && value.isEmpty() || name.startsWith("$")
                    || owner.contains(".model.Meta") || owner.contains(".model.meta.");
        }
    }

    /** Older writers put null for a restriction that they cannot express. It then lacks its parts. */
    private static final class Restrictions extends JsonDeserializer<ExistentialRestrictionExpression> {
        @Override
        public ExistentialRestrictionExpression deserialize(JsonParser parser, DeserializationContext context)
                throws IOException {
            JsonNode fields = context.readTree(parser);
            return restriction(fields.path("propertyId").asText(""), fields.path("fillerId").asText(""));
        }

        @Override
        public ExistentialRestrictionExpression getNullValue(DeserializationContext context) {
            return restriction("", "");
        }

        private static ExistentialRestrictionExpression restriction(String property, String filler) {
            return new ExistentialRestrictionExpression.Builder().propertyId(property).fillerId(filler).build();
        }
    }
}
