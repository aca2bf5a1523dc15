package io.mibgraft.javaagent.packer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Unpacks the engine's jar into a folder of the agent. Its classes go into one file, where no other class loader or scanner finds them. */
public final class EnginePacker {
    private static final String CLASS = ".class";

    private EnginePacker() {}

    /** Takes the jar and the folder. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[1]);
        clear(folder);
        Map<String, byte[]> classes = new HashMap<>();
        try (ZipFile jar = new ZipFile(arguments[0])) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                String name = entry.getName();
                try (InputStream content = jar.getInputStream(entry)) {
                    if (name.endsWith(CLASS)) {
                        classes.put(name.substring(0, name.length() - CLASS.length()), content.readAllBytes());
                    } else if (!entry.isDirectory() && !name.startsWith("META-INF/")) {
                        write(folder.resolve(name), content.readAllBytes());
                    }
                }
            }
        }
        write(folder.resolve("classes.pack"), ClassPack.of(EarlyLinking.of(classes)));
    }

    private static void clear(Path folder) throws IOException {
        try (Stream<Path> earlier = Files.walk(Files.createDirectories(folder))) {
            for (Path file : earlier.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private static void write(Path file, byte[] content) throws IOException {
        Files.createDirectories(file.resolveSibling(""));
        Files.write(file, content);
    }
}
