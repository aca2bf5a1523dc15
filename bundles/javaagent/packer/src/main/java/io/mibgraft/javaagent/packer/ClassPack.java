package io.mibgraft.javaagent.packer;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes the file that the agent's {@code EngineLoader} reads. As entries of the jar, the classes would delay the
 * application's start and take its heap, since the JVM reads the whole list of entries and keeps it.
 *
 * <p>The file has the number of classes, the hash codes of their names in rising order, where each class starts, where
 * the last one ends, and each class as zlib data.
 */
final class ClassPack {
    private ClassPack() {}

    /** Takes class files by their internal names. */
    static byte[] of(Map<String, byte[]> classes) throws IOException {
        SortedMap<Integer, String> names = new TreeMap<>();
        for (String name : classes.keySet()) {
            String other = names.put(name.replace('/', '.').hashCode(), name);
            if (other != null) {
                throw new IllegalArgumentException(name + " and " + other + " have one hash code; rename either");
            }
        }
        ByteBuffer table = ByteBuffer.allocate(Integer.BYTES * (2 * names.size() + 2));
        table.putInt(names.size());
        names.keySet().forEach(table::putInt);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(table.array());
        for (String name : names.values()) {
            table.putInt(file.size());
            file.write(deflated(requireNonNull(classes.get(name))));
        }
        table.putInt(file.size());
        return ByteBuffer.wrap(file.toByteArray()).put(table.flip()).array();
    }

    private static byte[] deflated(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
