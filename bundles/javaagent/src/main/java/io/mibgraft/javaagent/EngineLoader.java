package io.mibgraft.javaagent;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.nio.ByteBuffer;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.jar.JarFile;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/**
 * Loads the engine from its folder in the agent's jar. Besides that, it sees only the JDK. The build's {@code ClassPack}
 * describes the file of classes. They are read one at a time through the same buffers, to spare the application's heap.
 */
final class EngineLoader extends ClassLoader {
    private static final String FOLDER = "mibgraft-engine/";

    private final ProtectionDomain domain;
    private final JarFile jar;
    private final ZipEntry pack;
    private final int[] hashes;
    private final int[] starts;
    private final Inflater inflater = new Inflater();
    private byte[] packed = new byte[1 << 14];
    private byte[] unpacked = new byte[1 << 16];

    EngineLoader(ProtectionDomain domain) throws IOException {
        super(platformLoader());
        this.domain = JarLocation.keptIn(domain);
        this.jar = new JarFile(
                new File(URI.create(domain.getCodeSource().getLocation().toString())), false);
        this.pack = jar.getEntry(FOLDER + "classes.pack");
        try (DataInputStream in = new DataInputStream(jar.getInputStream(pack))) {
            hashes = new int[in.readInt()];
            starts = new int[hashes.length + 1];
            byte[] table = new byte[Integer.BYTES * (hashes.length + starts.length)];
            in.readFully(table);
            ByteBuffer.wrap(table).asIntBuffer().get(hashes).get(starts);
        }
    }

    /** An application may have put a loader of its own in the system loader's place, so this goes up to the last. */
    private static ClassLoader platformLoader() {
        ClassLoader loader = getSystemClassLoader();
        while (loader.getParent() != null) {
            loader = loader.getParent();
        }
        return loader;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (name.startsWith("jdk.jfr.")) {
            throw new ClassNotFoundException(name); // Netty would add its events to the application's flight recorder
        } else if (!name.startsWith("io.mibgraft.")) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded == null ? findClass(name) : loaded;
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        int index = Arrays.binarySearch(hashes, name.hashCode());
        if (index < 0) {
            throw new ClassNotFoundException(name);
        }
        try (InputStream in = jar.getInputStream(pack)) {
            int size = unpack(in, starts[index], starts[index + 1] - starts[index]);
            // The JVM checks the name, and copies the bytes before it asks for the class's supertypes.
            return defineClass(name, unpacked, 0, size, domain);
        } catch (IOException | DataFormatException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private int unpack(InputStream in, int start, int packedSize) throws IOException, DataFormatException {
        packed = packedSize > packed.length ? new byte[packedSize] : packed;
        if (in.skip(start) != start || in.readNBytes(packed, 0, packedSize) != packedSize) {
            throw new EOFException("the agent's jar has changed since this JVM opened it");
        }
        inflater.reset();
        inflater.setInput(packed, 0, packedSize);
        int size = inflater.inflate(unpacked);
        while (size == unpacked.length) {
            unpacked = Arrays.copyOf(unpacked, 2 * size);
            size += inflater.inflate(unpacked, size, size);
        }
        return size;
    }

    /** Through a URL, the JDK would open the jar again, and keep it in a cache that the application shares. */
    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        ZipEntry entry = jar.getEntry(FOLDER + name);
        try {
            return entry == null ? null : jar.getInputStream(entry);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    protected @Nullable URL findResource(String name) {
        try {
            return jar.getEntry(FOLDER + name) == null
                    ? null
                    : new URL("jar:"
                            + domain.getCodeSource().getLocation().toString().replace("!", "%21") + "!/" + FOLDER
                            + name);
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
