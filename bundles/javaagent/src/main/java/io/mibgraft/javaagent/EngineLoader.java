package io.mibgraft.javaagent;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.security.ProtectionDomain;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** Loads the engine from its folder in the agent's jar. Besides that, it sees only the JDK. */
final class EngineLoader extends ClassLoader {
    private static final String FOLDER = "mibgraft-engine/";

    static {
        registerAsParallelCapable();
    }

    private final ProtectionDomain domain;
    private final JarFile jar;

    EngineLoader(ProtectionDomain domain) throws IOException {
        super(platformLoader());
        this.domain = domain;
        this.jar = new JarFile(
                new File(URI.create(domain.getCodeSource().getLocation().toString())), false);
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
        ZipEntry entry = jar.getEntry(FOLDER + name.replace('.', '/') + ".bytecode");
        if (entry == null) {
            throw new ClassNotFoundException(name);
        }
        try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
            byte[] bytes = new byte[(int) entry.getSize()];
            in.readFully(bytes);
            return defineClass(name, bytes, 0, bytes.length, domain);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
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
