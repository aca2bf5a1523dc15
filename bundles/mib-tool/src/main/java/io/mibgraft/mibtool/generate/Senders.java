package io.mibgraft.mibtool.generate;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import io.mibgraft.api.Notification;
import io.mibgraft.api.Notifier;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.smi.Index;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes the class with one method for each notification. */
final class Senders {
    private final JavaNames names;
    private final JavaTypes types;

    Senders(JavaNames names, JavaTypes types) {
        this.names = names;
        this.types = types;
    }

    /** Returns the index objects that say which rows a notification is about, and then its objects; each of them once. */
    static Collection<MibNode> parametersOf(MibNode notification) {
        Map<String, MibNode> parameters = new LinkedHashMap<>();
        notification
                .objects()
                .forEach(object -> object.index().forEach(index -> parameters.putIfAbsent(index.toString(), index)));
        notification.objects().forEach(object -> parameters.putIfAbsent(object.toString(), object));
        return parameters.values();
    }

    TypeSpec of(List<MibNode> notifications) {
        return TypeSpec.classBuilder(names.notifications)
                .addJavadoc(
                        "Sends the module's notifications. Each method returns at once; see {@link $T#send}.\n",
                        Notifier.class)
                .addModifiers(PUBLIC, FINAL)
                .addField(Notifier.class, "notifier", PRIVATE, FINAL)
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(PUBLIC)
                        .addParameter(Notifier.class, "notifier")
                        .addStatement("this.notifier = notifier")
                        .build())
                .addMethods(notifications.stream().map(this::sender).toList())
                .build();
    }

    private MethodSpec sender(MibNode notification) {
        Set<Oid> inIndex = notification.objects().stream()
                .flatMap(object -> object.index().stream())
                .map(MibNode::oid)
                .collect(Collectors.toSet());
        Function<MibNode, JavaTypes.Binding> bindingOf =
                object -> inIndex.contains(object.oid()) ? types.inIndex(object) : types.of(object);
        MethodSpec.Builder method = MethodSpec.methodBuilder(names.of(notification))
                .addJavadoc(Javadoc.of(notification))
                .addModifiers(PUBLIC)
                .returns(ParameterizedTypeName.get(CompletionStage.class, Void.class));
        parametersOf(notification)
                .forEach(object -> method.addParameter(bindingOf.apply(object).type(), names.of(object)));
        CodeBlock.Builder filled =
                CodeBlock.builder().add("$T.of($L)", Notification.class, JavaTypes.literal(notification.oid()));
        notification
                .objects()
                .forEach(object -> filled.add(
                        "\n.with($L.append($L),\n$L, $L)",
                        JavaTypes.literal(object.oid()),
                        instanceOf(object),
                        bindingOf.apply(object).syntax(),
                        names.of(object)));
        return method.addStatement("return this.notifier.send($L)", filled.build())
                .build();
    }

    private CodeBlock instanceOf(MibNode object) {
        List<CodeBlock> syntaxes = new ArrayList<>();
        List<CodeBlock> values = new ArrayList<>();
        BiConsumer<CodeBlock, String> add = (syntax, value) -> {
            syntaxes.add(syntax);
            values.add(CodeBlock.of("$L.encode($L)", syntax, value));
        };
        for (MibNode index : object.index()) {
            if (index.type().orElseThrow().is("NetworkAddress")) {
                add.accept(CodeBlock.of("$T.INTEGER32", Syntax.class), "1");
            }
            add.accept(types.inIndex(index).syntax(), names.of(index));
        }
        return syntaxes.isEmpty()
                ? CodeBlock.of("0")
                : CodeBlock.of(
                        "$1T.of($2T.<$3T<?>>of($4L))$5L\n.encode($2T.of($6L))",
                        Index.class,
                        List.class,
                        Syntax.class,
                        CodeBlock.join(syntaxes, ", "),
                        Wiring.isImplied(object) ? ".implied()" : "",
                        CodeBlock.join(values, ", "));
    }
}
