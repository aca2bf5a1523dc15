package io.mibgraft.mibtool;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Has the providers in a bundle declare their modules, without a container. A service that they need is a dummy. */
final class Providers {
    private Providers() {}

    /** The class loader stays open, since a module's getters may load more classes. */
    static List<Mib> mibsIn(List<Path> bundles, List<Path> classPath, Path home) throws IOException {
        List<Path> jars = new ArrayList<>(bundles);
        jars.addAll(classPath);
        for (Path folder : List.of(home.resolve("lib/boot"), home.resolve("system"))) {
            try (Stream<Path> files = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
                files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(jars::add);
            }
        }
        URL[] urls = new URL[jars.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = jars.get(i).toUri().toURL();
        }
        ClassLoader loader = new URLClassLoader(urls, Providers.class.getClassLoader());
        List<Mib> mibs = new ArrayList<>();
        for (Path bundle : bundles) {
            providersIn(bundle, loader).forEach(type -> mibs.add(declare(type)));
        }
        return mibs;
    }

    private static List<Class<?>> providersIn(Path bundle, ClassLoader loader) throws IOException {
        List<Class<?>> found = new ArrayList<>();
        String trouble = "";
        try (ZipFile jar = new ZipFile(bundle.toFile())) {
            for (String entry : jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.matches("[^-]+\\.class"))
                    .sorted()
                    .toList()) {
                try {
                    Class<?> type =
                            Class.forName(entry.replaceFirst("\\.class$", "").replace('/', '.'), false, loader);
                    if (MibProvider.class.isAssignableFrom(type)
                            && !Modifier.isAbstract(type.getModifiers())
                            && type.getConstructors().length > 0) {
                        found.add(type);
                    }
                } catch (ClassNotFoundException | LinkageError e) {
                    trouble = " that can be loaded (" + e + "); give what it imports with --class-path";
                }
            }
        } catch (ZipException e) {
            throw new IOException(bundle + " is not a jar, and the name of a JMX mapping ends in .cfg", e);
        }
        if (found.isEmpty()) {
            throw new IOException(bundle + " has no MibProvider" + trouble);
        }
        return found;
    }

    static Mib declare(Class<?> type) {
        try {
            Constructor<?> constructor = Collections.min(
                    List.of(type.getConstructors()), Comparator.comparing(Constructor::getParameterCount));
            Object provider = constructor.newInstance(Arrays.stream(constructor.getParameterTypes())
                    .map(Providers::dummy)
                    .toArray());
            for (Field field : type.getDeclaredFields()) {
                if (field.getType().isInterface()
                        && (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0
                        && field.trySetAccessible()
                        && field.get(provider) == null) {
                    field.set(provider, dummy(field.getType()));
                }
            }
            return ((MibProvider) provider).mib();
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            Throwable cause = (e instanceof InvocationTargetException || e instanceof ExceptionInInitializerError)
                            && e.getCause() != null
                    ? e.getCause()
                    : e;
            throw new IllegalArgumentException(
                    isRefusedByTheApi(cause)
                            ? type.getName() + " declares a faulty module: " + cause.getMessage()
                            : type.getName() + " cannot declare its objects outside a container (" + cause
                                    + "); deploy it, and use agentx:mib-export",
                    e);
        }
    }

    /** Such a module would be refused in a container too. */
    private static boolean isRefusedByTheApi(Throwable failure) {
        return failure instanceof IllegalArgumentException
                && Arrays.stream(failure.getStackTrace())
                        .limit(1)
                        .anyMatch(call -> call.getClassName().matches("io\\.mibgraft\\.(api|smi)\\..*"));
    }

    /** Returns a type's empty value, such as 0 or an empty list. A settings annotation gives its defaults. */
    private static @Nullable Object dummy(Class<?> type) {
        if (type.isArray()) {
            return Array.newInstance(type.getComponentType(), 0);
        } else if (type.isPrimitive()) {
            return type == void.class ? null : Array.get(Array.newInstance(type, 1), 0);
        }
        return Stream.of(List.of(), Set.of(), Map.of(), Optional.empty(), "")
                .filter(type::isInstance)
                .map(Object.class::cast)
                .findFirst()
                .orElseGet(() -> !type.isInterface()
                        ? null
                        : Proxy.newProxyInstance(
                                type.getClassLoader(),
                                new Class<?>[] {type},
                                (self, method, arguments) -> method.getDefaultValue() != null
                                        ? method.getDefaultValue()
                                        : dummy(method.getReturnType())));
    }
}
