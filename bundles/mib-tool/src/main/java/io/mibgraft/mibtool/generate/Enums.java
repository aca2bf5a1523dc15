package io.mibgraft.mibtool.generate;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.mib.read.Type;
import io.mibgraft.smi.Syntax;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes one enum for each convention or object that has labels. */
final class Enums {
    /** More would not fit the initialiser of a class. Such an object is a plain number. */
    private static final int MAX_CONSTANTS = 1000;

    private record EnumKey(String name, SortedMap<Integer, String> labels, boolean isBits) {}

    private final JavaNames names;
    private final Map<EnumKey, ClassName> classes = new LinkedHashMap<>();

    Enums(JavaNames names) {
        this.names = names;
    }

    static boolean fits(Type type) {
        return !type.syntax().labels().isEmpty() && type.syntax().labels().size() <= MAX_CONSTANTS;
    }

    ClassName of(MibNode object) {
        Type type = object.type().orElseThrow();
        String name = type.ownLabels() ? object.name() : type.conventions().get(0);
        return classes.computeIfAbsent(
                new EnumKey(name, type.syntax().labels(), type.isBits()),
                first -> names.newClass(
                        name.matches("[A-Z][A-Za-z0-9]{0,63}")
                                ? name
                                : JavaNames.capitalised(JavaNames.descriptorFor(name))));
    }

    List<TypeSpec> all() {
        return classes.entrySet().stream()
                .map(entry -> write(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static TypeSpec write(EnumKey key, ClassName name) {
        TypeName value = key.isBits() ? ParameterizedTypeName.get(ClassName.get(Set.class), name) : name;
        TypeSpec.Builder type = TypeSpec.enumBuilder(name)
                .addModifiers(PUBLIC)
                .addJavadoc("The $L of $L.\n", key.isBits() ? "bits" : "values", Javadoc.escaped(key.name()));
        Set<String> labels = new HashSet<>();
        Set<String> constants = new HashSet<>(Set.of("SYNTAX", name.simpleName()));
        key.labels().forEach((number, written) -> {
            String label = JavaNames.unique(JavaNames.descriptorFor(written), labels::add);
            String constant = JavaNames.unique(
                    label.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toUpperCase(Locale.ROOT), constants::add);
            type.addEnumConstant(
                    constant,
                    TypeSpec.anonymousClassBuilder("$L, $S", number, label).build());
        });
        return type.addField(FieldSpec.builder(
                                ParameterizedTypeName.get(ClassName.get(Syntax.class), value),
                                "SYNTAX",
                                PUBLIC,
                                STATIC,
                                FINAL)
                        .initializer(
                                "$1T.$2L($3T.class, $3T::number)\n$>$>.withLabels($4T.of(values()).collect($5T.toMap($3T::number, $3T::label)))$<$<",
                                Syntax.class,
                                key.isBits() ? "bits" : "enumeration",
                                name,
                                Stream.class,
                                Collectors.class)
                        .build())
                .addField(int.class, "number", PRIVATE, FINAL)
                .addField(String.class, "label", PRIVATE, FINAL)
                .addMethod(MethodSpec.constructorBuilder()
                        .addParameter(int.class, "number")
                        .addParameter(String.class, "label")
                        .addStatement("this.number = number")
                        .addStatement("this.label = label")
                        .build())
                .addMethod(MethodSpec.methodBuilder("number")
                        .addModifiers(PUBLIC)
                        .returns(int.class)
                        .addStatement("return number")
                        .build())
                .addMethod(MethodSpec.methodBuilder("label")
                        .addModifiers(PUBLIC)
                        .returns(String.class)
                        .addStatement("return label")
                        .build())
                .build();
    }
}
