package io.mibgraft.mibtool.generate;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.RowEditor;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.mib.read.MibModule;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes the class that declares a {@link Mib} over the user's methods. */
final class Wiring {
    /** A method holds 64 KiB of code. */
    private static final int STATEMENTS_IN_A_METHOD = 400;

    private final Layout layout;
    private final JavaNames names;
    private final JavaTypes types;

    Wiring(Layout layout, JavaNames names, JavaTypes types) {
        this.layout = layout;
        this.names = names;
        this.types = types;
    }

    TypeSpec of(MibModule module) {
        Map<Oid, List<CodeBlock>> branches = new TreeMap<>();
        Function<MibNode, List<CodeBlock>> branchOf =
                node -> branches.computeIfAbsent(Layout.parentOf(node), first -> new ArrayList<>());
        layout.scalars.forEach(scalar -> branchOf.apply(scalar)
                .add(CodeBlock.of(
                        "branch.scalar($L, objects::$L$L)",
                        head(scalar, types.of(scalar)),
                        names.of(scalar),
                        writers(scalar, "value"))));
        layout.tables.forEach(table -> branchOf.apply(table.node())
                .add(CodeBlock.of(
                        "branch.<$T>table($L, $S, objects::$L, this::$L)",
                        names.rowOf(table),
                        arcOf(table.node()),
                        names.of(table.node()),
                        names.of(table.node()),
                        names.of("declare", table.node()))));

        Oid root = module.nodes().stream()
                .filter(node -> node.kind() == MibNode.NodeKind.IDENTITY)
                .map(MibNode::oid)
                .findFirst()
                .orElseGet(() -> module.nodes().get(0).oid());
        MethodSpec.Builder build = MethodSpec.methodBuilder("module")
                .addModifiers(PRIVATE)
                .returns(MibBuilder.class)
                .addStatement(
                        "$T module = $T.module($S, $L)",
                        MibBuilder.class,
                        Mib.class,
                        JavaNames.moduleFor(module.name()),
                        JavaTypes.literal(root));
        branches.forEach((oid, members) -> {
            for (int from = 0; from < members.size(); from += STATEMENTS_IN_A_METHOD) {
                build.addCode("module.under($L, branch -> {\n$>", JavaTypes.literal(oid));
                members.stream().skip(from).limit(STATEMENTS_IN_A_METHOD).forEach(build::addStatement);
                build.addCode("$<});\n");
            }
        });
        return TypeSpec.classBuilder(names.wiring)
                .addJavadoc("Ties the module's OIDs and syntaxes to an implementation of {@link $T}.\n", names.objects)
                .addModifiers(PUBLIC, FINAL)
                .addField(names.objects, "objects", PRIVATE, FINAL)
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(PRIVATE)
                        .addParameter(names.objects, "objects")
                        .addStatement("this.objects = objects")
                        .build())
                .addMethod(MethodSpec.methodBuilder("declare")
                        .addJavadoc("Returns the module, ready to be built.\n")
                        .addModifiers(PUBLIC, STATIC)
                        .returns(MibBuilder.class)
                        .addParameter(names.objects, "objects")
                        .addStatement("return new $T(objects).module()", names.wiring)
                        .build())
                .addMethod(build.addStatement("return module").build())
                .addMethods(layout.tables.stream().map(this::table).toList())
                .addMethod(MethodSpec.methodBuilder("require")
                        .addJavadoc(
                                "Refuses a SET while it is still being tested, if the method that would apply it is not implemented.\n")
                        .addModifiers(PRIVATE)
                        .addParameter(String.class, "name")
                        .beginControlFlow(
                                "if ($T.of(objects.getClass().getMethods()).anyMatch(method -> method.getName().equals(name) && method.getDeclaringClass() == $T.class))",
                                Stream.class,
                                names.objects)
                        .addStatement(
                                "throw new $T($T.NOT_WRITABLE, name + $S)",
                                SnmpException.class,
                                ErrorStatus.class,
                                " is not implemented")
                        .endControlFlow()
                        .build())
                .build();
    }

    private MethodSpec table(Layout.TableLayout table) {
        CodeBlock.Builder code = CodeBlock.builder();
        index(table, code);
        table.parts().get(0).columns().forEach(column -> code.addStatement("table$L", column(table, column)));
        for (Layout.Part part : table.parts().subList(1, table.parts().size())) {
            code.add("table.augmentedBy($L, $S, more -> {\n$>", arcOf(part.table()), names.of(part.table()));
            part.columns().forEach(column -> code.addStatement("more$L", column(table, column)));
            code.add("$<});\n");
        }
        return MethodSpec.methodBuilder(names.of("declare", table.node()))
                .addModifiers(PRIVATE)
                .addParameter(ParameterizedTypeName.get(ClassName.get(TableBuilder.class), names.rowOf(table)), "table")
                .addCode(code.build())
                .build();
    }

    private void index(Layout.TableLayout table, CodeBlock.Builder code) {
        MibNode row = table.row();
        Set<Oid> declared = new HashSet<>();
        for (MibNode object : row.index()) {
            if (object.type().orElseThrow().is("NetworkAddress")) {
                code.addStatement(
                        "table.index($S, $T.INTEGER32, row -> 1)", "addressKind", Syntax.class); // RFC 1212 §4.1.6
            }
            CodeBlock getter = CodeBlock.of("$T::$L", names.rowOf(table), names.of(object));
            if (Layout.isColumnOf(row, object) && declared.add(object.oid())) {
                code.addStatement(
                        "table.index($L, $L)$L",
                        head(object, types.inIndex(object)),
                        getter,
                        Layout.isReadable(object) ? ".readable()" : "");
            } else {
                code.addStatement(
                        "table.index($S, $L, $L)",
                        names.inIndexOf(row, object),
                        types.inIndex(object).syntax(),
                        getter);
            }
        }
        if (isImplied(row)) {
            code.addStatement("table.implied()");
        }
    }

    /** IMPLIED means nothing before an object of a fixed length. */
    static boolean isImplied(MibNode rowOrColumn) {
        Syntax<?> last = rowOrColumn
                .index()
                .get(rowOrColumn.index().size() - 1)
                .type()
                .orElseThrow()
                .syntax();
        boolean fixed = last.ranges().size() == 1
                && last.ranges().get(0).min() == last.ranges().get(0).max();
        return rowOrColumn.implied()
                && (last.type() == ValueType.OBJECT_IDENTIFIER
                        || (last.type() == ValueType.OCTET_STRING
                                && !fixed
                                && last.labels().isEmpty()));
    }

    private CodeBlock column(Layout.TableLayout table, MibNode column) {
        ClassName row = names.rowOf(table);
        if (table.status().equals(Optional.of(column))) {
            return CodeBlock.of(
                    ".rowStatus($1L, $2S, $3T.of(cells -> {\nrequire($4S);\n$5T row = new $5T.Created(cells);\nobjects.$6L(row);\nreturn row;\n}, objects::$4L, objects::$7L))",
                    arcOf(column),
                    names.of(column),
                    RowEditor.class,
                    names.of("add", table.row()),
                    row,
                    names.of("check", table.row()),
                    names.of("remove", table.row()));
        }
        JavaTypes.Binding binding = types.of(column);
        CodeBlock declaration = CodeBlock.of("$L, $T::$L", head(column, binding), row, names.of(column));
        if (table.status().isPresent() && Layout.isWritable(column)) {
            return CodeBlock.of(
                    ".creatable($L$L)",
                    declaration,
                    column.defaultValue()
                            .map(value -> CodeBlock.of(",\n$L.decode($L)", binding.syntax(), JavaTypes.literal(value)))
                            .orElse(CodeBlock.of("")));
        }
        return CodeBlock.of(".column($L$L)", declaration, writers(column, "row, value"));
    }

    /** Returns the arguments that every declaration starts with: arc, name and syntax. */
    private CodeBlock head(MibNode object, JavaTypes.Binding binding) {
        return CodeBlock.of("$L, $S, $L", arcOf(object), names.of(object), binding.syntax());
    }

    /** Returns the setter and the check, if the object is writable. */
    private CodeBlock writers(MibNode object, String parameters) {
        return !Layout.isWritable(object)
                ? CodeBlock.of("")
                : CodeBlock.of(
                        ",\nobjects::$1L, ($2L) -> { require($1S); objects.$3L($2L); }",
                        names.of("set", object),
                        parameters,
                        names.of("check", object));
    }

    private static String arcOf(MibNode node) {
        return JavaTypes.literal(Layout.arcOf(node));
    }
}
