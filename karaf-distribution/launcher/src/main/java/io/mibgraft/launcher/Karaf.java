package io.mibgraft.launcher;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mibgraft.common.settings.StartReport;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.karaf.main.Main;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.startlevel.FrameworkStartLevel;
import org.osgi.util.tracker.ServiceTracker;

/** Karaf in this JVM. */
final class Karaf implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** One above Karaf's own start level. The deploy folder is scanned only from this level on. */
    private static final int DEPLOY_LEVEL = 101;

    private final Main main;
    private final FileChannel lock;
    private final Path log;

    /** While this file exists, {@code bin/mibgraft-ctl} waits. Its socket opens before the master runs. */
    private final Path starting;

    private boolean started;

    Karaf(boolean console) throws LaunchException, IOException {
        Folders.name();
        Path data = Folders.writable("data");
        log = Folders.writable("log").resolve("karaf.log");
        Folders.writable("instances");
        Path etc = Folders.settings();
        if (!Files.isWritable(etc.resolve("config.properties"))) {
            // Karaf would write each file back, and add a password for the shutdown port, which is off.
            System.setProperty("felix.fileinstall.enableConfigSave", "false");
            System.setProperty("karaf.shutdown.command", UUID.randomUUID().toString());
        }
        System.setProperty(
                "io.mibgraft.shell.socket", data.resolve("control/socket").toString());
        System.setProperty(
                "java.util.logging.config.file",
                etc.resolve("java.util.logging.properties").toString());
        // Otherwise what is logged before Config Admin has read this file bypasses its filters, and -L.
        System.setProperty(
                "org.ops4j.pax.logging.property.file",
                etc.resolve("org.ops4j.pax.logging.cfg").toString());
        System.setProperty("karaf.startLocalConsole", Boolean.toString(console));
        System.setProperty("karaf.startRemoteShell", "true");
        System.setProperty("mibgraft.deploy.level", Integer.toString(DEPLOY_LEVEL));
        main = new Main(new String[0]); // reads the logging property, so it comes after it
        lock = open(data.resolve("mibgraft.lock"));
        if (lock.tryLock() == null) {
            throw new LaunchException(
                    "another copy runs with the data in " + data + "; stop it, or give this one its own KARAF_DATA");
        }
        // bin/mibgraft-ctl waits for a daemon that is still starting.
        lock.truncate(0).write(US_ASCII.encode(ProcessHandle.current().pid() + "\n"));
        starting = Files.writeString(data.resolve("mibgraft.starting"), "");
    }

    /**
     * Starts Karaf, and waits until the subagent, and the master if it is wanted, say how their start went.
     *
     * @param failing is run before a part that has failed can log it, since the launcher's own line is enough
     * @return the master's addresses
     */
    String start(boolean withMaster, Runnable failing, Runnable onHangup) throws Exception {
        main.launch();
        // Karaf has just taken this signal, to write a dump of the heap with all its secrets.
        Hangup.onSignal(onHangup);
        Map<String, CompletableFuture<ServiceReference<?>>> parts = new LinkedHashMap<>();
        parts.put("io.mibgraft.subagent", new CompletableFuture<>());
        if (withMaster) {
            parts.put("io.mibgraft.master", new CompletableFuture<>());
        }
        ServiceTracker<Object, String> tracker =
                new ServiceTracker<>(main.getFramework().getBundleContext(), StartReport.TYPE, null) {
                    @Override
                    public String addingService(ServiceReference<Object> report) {
                        CompletableFuture<ServiceReference<?>> part =
                                parts.get(String.valueOf(report.getProperty(StartReport.PART)));
                        if (part != null && report.getProperty(StartReport.FAILURE) != null) {
                            failing.run();
                            parts.values().forEach(each -> each.complete(report));
                        } else if (part != null) {
                            part.complete(report);
                        }
                        return "";
                    }
                };
        tracker.open(true);
        main.getFramework().getBundleContext().addBundleListener((SynchronousBundleListener) event -> {
            if (event.getBundle().getBundleId() == 0 && event.getType() == BundleEvent.STOPPING) {
                parts.values().forEach(part -> part.cancel(false));
            }
        });
        try {
            String addresses = "";
            for (CompletableFuture<ServiceReference<?>> part : parts.values()) {
                ServiceReference<?> report = part.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
                if (report.getProperty(StartReport.FAILURE) != null) {
                    throw new LaunchException(String.valueOf(report.getProperty(StartReport.FAILURE)));
                }
                addresses = Objects.toString(report.getProperty(StartReport.ADDRESSES), "");
            }
            tracker.close();
            FrameworkStartLevel level = main.getFramework().adapt(FrameworkStartLevel.class);
            level.setStartLevel(Math.max(DEPLOY_LEVEL, level.getStartLevel()));
            started = true;
            return addresses;
        } catch (CancellationException stoppedMeanwhile) {
            return "";
        } catch (TimeoutException e) {
            main.destroy();
            throw new LaunchException("the bundles did not start; see " + log, e);
        } catch (LaunchException e) {
            main.destroy();
            throw e;
        } finally {
            Files.deleteIfExists(starting);
        }
    }

    boolean hasStarted() {
        return started;
    }

    /** Waits until Karaf is stopped, by a signal or from its console, and returns the status to end with. */
    int awaitEnd() throws Exception {
        main.awaitShutdown();
        return main.destroy() ? main.getExitCode() : 1;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static FileChannel open(Path lock) throws LaunchException {
        try {
            return FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new LaunchException("cannot write " + lock + "; set KARAF_DATA to a folder of this user", e);
        }
    }
}
