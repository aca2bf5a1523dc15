package io.mibgraft.mibtool.generate;

import static javax.lang.model.element.Modifier.ABSTRACT;
import static javax.lang.model.element.Modifier.DEFAULT;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import io.mibgraft.api.Cells;
import io.mibgraft.mib.read.MibNode;
import java.util.List;
import java.util.stream.Stream;

/** Writes the interfaces that the user implements. Only an index must be; whatever else is left out is not served. */
final class Interfaces {
    private final Layout layout;
    private final JavaNames names;
    private final JavaTypes types;

    Interfaces(Layout layout, JavaNames names, JavaTypes types) {
        this.layout = layout;
        this.names = names;
        this.types = types;
    }

    /** Returns the methods that give the scalars and the rows. */
    List<MethodSpec> getters() {
        return Stream.concat(
                        layout.scalars.stream().map(this::getter),
                        layout.tables.stream()
                                .map(table -> method(names.of(table.node()))
                                        .addJavadoc(Javadoc.of(table.node()))
                                        .returns(ParameterizedTypeName.get(
                                                ClassName.get(Iterable.class),
                                                WildcardTypeName.subtypeOf(names.rowOf(table))))
                                        .addStatement("return $T.of()", List.class)
                                        .build()))
                .toList();
    }

    TypeSpec objects() {
        TypeSpec.Builder objects = TypeSpec.interfaceBuilder(names.objects)
                .addJavadoc(
                        "The module's objects. A getter that returns null has no instance, and an object whose setter is not\nimplemented answers notWritable. A check refuses a value by throwing {@link $T}.\n",
                        IllegalArgumentException.class)
                .addModifiers(PUBLIC)
                .addMethods(getters());
        layout.scalars.stream()
                .filter(Layout::isWritable)
                .forEach(scalar -> objects.addMethods(writers(scalar, List.of())));
        for (Layout.TableLayout table : layout.tables) {
            List<ParameterSpec> row =
                    List.of(ParameterSpec.builder(names.rowOf(table), "row").build());
            if (table.status().isPresent()) {
                objects.addMethod(hook(
                                "check",
                                table.row(),
                                row,
                                "Tests a row that a manager has created or changed, before it is added."))
                        .addMethod(
                                hook(
                                        "add",
                                        table.row(),
                                        row,
                                        "Puts a row to use, so that the table lists it. A changed row is removed, and added anew."))
                        .addMethod(hook("remove", table.row(), row, "Takes one of the table's rows out of use."));
            } else {
                table.columns().stream()
                        .filter(Layout::isWritable)
                        .forEach(column -> objects.addMethods(writers(column, row)));
            }
        }
        return objects.build();
    }

    private List<MethodSpec> writers(MibNode object, List<ParameterSpec> row) {
        List<ParameterSpec> parameters = Stream.concat(
                        row.stream(),
                        Stream.of(ParameterSpec.builder(types.of(object).type(), "value")
                                .build()))
                .toList();
        return List.of(
                hook(
                        "check",
                        object,
                        parameters,
                        "Tests a new value of " + names.of(object) + ", before anything is changed."),
                hook(
                        "set",
                        object,
                        parameters,
                        "Writes " + names.of(object) + ". An undo calls this again with the old value."));
    }

    private MethodSpec hook(String verb, MibNode object, List<ParameterSpec> parameters, String comment) {
        return method(names.of(verb, object))
                .addJavadoc("$L\n", comment)
                .addParameters(parameters)
                .build();
    }

    TypeSpec row(Layout.TableLayout table) {
        TypeSpec.Builder row = TypeSpec.interfaceBuilder(names.rowOf(table))
                .addJavadoc(Javadoc.of(table.row()))
                .addModifiers(PUBLIC);
        table.index()
                .forEach(index -> row.addMethod(MethodSpec.methodBuilder(names.of(index))
                        .addJavadoc(Javadoc.of(index))
                        .addModifiers(PUBLIC, ABSTRACT)
                        .returns(types.inIndex(index).type())
                        .build()));
        table.columns().forEach(column -> row.addMethod(getter(column)));
        table.status().ifPresent(status -> row.addType(created(table)));
        return row.build();
    }

    private TypeSpec created(Layout.TableLayout table) {
        TypeSpec.Builder created = TypeSpec.recordBuilder("Created")
                .addJavadoc("A row as a manager has given it.\n")
                .addModifiers(PUBLIC, STATIC)
                .recordConstructor(MethodSpec.constructorBuilder()
                        .addParameter(Cells.class, "cells")
                        .build())
                .addSuperinterface(names.rowOf(table));
        table.index()
                .forEach(index ->
                        created.addMethod(cell(index, names.inIndexOf(table.row(), index), types.inIndex(index))));
        table.columns().stream()
                .filter(Layout::isWritable)
                .forEach(column -> created.addMethod(cell(column, names.of(column), types.of(column))));
        return created.build();
    }

    private MethodSpec cell(MibNode object, String name, JavaTypes.Binding binding) {
        return MethodSpec.methodBuilder(names.of(object))
                .addAnnotation(Override.class)
                .addModifiers(PUBLIC)
                .returns(binding.type())
                .addStatement("return cells.get($S, $L)", name, binding.syntax())
                .build();
    }

    private MethodSpec getter(MibNode object) {
        return method(names.of(object))
                .addJavadoc(Javadoc.of(object))
                .returns(JavaTypes.nullable(types.of(object).type()))
                .addStatement("return null")
                .build();
    }

    private static MethodSpec.Builder method(String name) {
        return MethodSpec.methodBuilder(name).addModifiers(PUBLIC, DEFAULT);
    }
}
