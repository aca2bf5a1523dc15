package io.mibgraft.mibtool.generate;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.VOLATILE;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import io.mibgraft.api.Agent;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.mib.read.MibModule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Makes all of the Java code for one module. */
final class Generator {
    static final String SUBPACKAGE = "generated";

    private final MibModule module;
    private final String javaPackage;
    private final Layout layout;
    private final JavaNames names;
    private final JavaTypes types;
    private final Interfaces interfaces;

    Generator(MibModule module, String javaPackage, Consumer<String> warnings) {
        this.module = module;
        this.javaPackage = javaPackage;
        this.layout = new Layout(module, warnings);
        this.names = new JavaNames(module.name(), javaPackage + "." + SUBPACKAGE);
        this.types = new JavaTypes(names);
        this.interfaces = new Interfaces(layout, names, types);
    }

    /** Returns the words in the first line of each generated file. */
    String mark() {
        return "Generated from " + JavaNames.moduleFor(module.name()) + " by mibgraft-mib.";
    }

    /** Returns the files that are written anew each time. */
    List<JavaFile> generated() {
        List<TypeSpec> all =
                new ArrayList<>(List.of(interfaces.objects(), new Wiring(layout, names, types).of(module)));
        layout.tables.forEach(table -> all.add(interfaces.row(table)));
        if (!layout.notifications.isEmpty()) {
            all.add(new Senders(names, types).of(layout.notifications));
        }
        all.addAll(types.enums());
        return all.stream()
                .map(type -> file(names.objects.packageName(), type)
                        .addFileComment("$L Changes here are lost the next time.", mark())
                        .build())
                .toList();
    }

    /** Returns the class that the user fills in. */
    JavaFile provider() {
        TypeSpec.Builder provider = TypeSpec.classBuilder(JavaNames.classFor(module.name()) + "Provider")
                .addJavadoc(
                        "Serves $L. This class is yours: generating again leaves it alone.\n\n<p>An object is served once its method returns a value, and writable once its setter from {@link $T} is here too.\n",
                        JavaNames.moduleFor(module.name()),
                        names.objects)
                .addAnnotation(
                        AnnotationSpec.builder(ClassName.get("org.osgi.service.component.annotations", "Component"))
                                .addMember("service", "$T.class", MibProvider.class)
                                .build())
                .addModifiers(PUBLIC, FINAL)
                .addSuperinterface(MibProvider.class)
                .addSuperinterface(names.objects)
                .addMethod(overriding("mib")
                        .returns(Mib.class)
                        .addStatement("return $T.declare(this).build()", names.wiring)
                        .build());
        if (!layout.notifications.isEmpty()) {
            provider.addField(JavaTypes.nullable(names.notifications), "notifications", PRIVATE, VOLATILE)
                    .addMethod(overriding("started")
                            .addParameter(Agent.class, "agent")
                            .addStatement("notifications = new $T(agent)", names.notifications)
                            .build());
        }
        interfaces
                .getters()
                .forEach(getter -> provider.addMethod(overriding(getter.name())
                        .returns(getter.returnType())
                        .addCode(getter.code())
                        .build()));
        return file(javaPackage, provider.build()).build();
    }

    private static MethodSpec.Builder overriding(String name) {
        return MethodSpec.methodBuilder(name).addAnnotation(Override.class).addModifiers(PUBLIC);
    }

    private static JavaFile.Builder file(String javaPackage, TypeSpec type) {
        return JavaFile.builder(javaPackage, type).indent("    ").skipJavaLangImports(true);
    }
}
