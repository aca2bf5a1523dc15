package io.mibgraft.recording.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.common.files.Contents;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes a {@link MibProvider} for each recording in a folder, for as long as the file is there. */
final class Watcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Watcher.class);

    /** One better than the master's own objects, which a recording is there to stand in for. */
    private static final int PRIORITY = 126;

    private final BundleContext context;
    private final Optional<Charset> legacy;
    private final Symbols symbols;
    private final Map<Path, ServiceRegistration<MibProvider>> served = new HashMap<>();
    private final Thread watcher;

    Watcher(BundleContext context, Path directory, Optional<Charset> legacy, Symbols symbols) {
        this.symbols = symbols;
        this.context = context;
        this.legacy = legacy;
        Folder folder = new Folder(directory, this::load, this::unload);
        watcher = new Thread(() -> watch(folder), "mibgraft-recordings");
        watcher.setDaemon(true);
        watcher.start();
    }

    @Override
    public void close() {
        watcher.interrupt();
    }

    /** Polling works on network and container mounts, where change events do not. */
    private void watch(Folder folder) {
        try {
            while (true) {
                Thread.sleep(folder.poll() ? 500 : 1000);
            }
        } catch (InterruptedException | IllegalStateException stopped) {
            LOG.debug("No longer watching for recordings", stopped);
        } finally {
            List.copyOf(served.keySet()).forEach(this::unload);
        }
    }

    private void load(Path file) {
        try {
            Recording recording = RecordingReader.read(file, legacy, symbols, fault -> LOG.warn("{}", fault));
            RecordingName name = RecordingName.of(file).orElseThrow();
            Mib mib = recording.asMib(name.toString());
            MibProvider provider = () -> mib;
            unload(file);
            served.put(
                    file,
                    context.registerService(
                            MibProvider.class,
                            provider,
                            FrameworkUtil.asDictionary(
                                    Map.of(MibProvider.CONTEXT, name.context(), MibProvider.PRIORITY, PRIORITY))));
            LOG.info("Read {} values from {}", recording.size(), file);
        } catch (ClosedByInterruptException stopped) {
            LOG.debug("Stopped while reading {}", file, stopped);
        } catch (IOException e) {
            LOG.error(
                    "{} is refused{}: {}",
                    file,
                    served.containsKey(file) ? ", and its last contents stay" : "",
                    Contents.causeOf(e));
        }
    }

    private void unload(Path file) {
        ServiceRegistration<MibProvider> service = served.remove(file);
        try {
            if (service != null) {
                service.unregister();
            }
        } catch (IllegalStateException stopped) {
            LOG.debug("The framework has unregistered {} already", file, stopped);
        }
    }
}
