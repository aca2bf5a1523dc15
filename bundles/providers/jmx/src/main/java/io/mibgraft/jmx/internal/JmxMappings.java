package io.mibgraft.jmx.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.common.log.Printable;
import io.mibgraft.common.settings.EmptiedFiles;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.jmx.LocalPresets;
import io.mibgraft.jmx.internal.mapping.FileLog;
import io.mibgraft.jmx.internal.mapping.LiveMapping;
import io.mibgraft.jmx.internal.mapping.MappingText;
import io.mibgraft.jmx.internal.mbeans.MBeans;
import io.mibgraft.jmx.internal.mbeans.PlatformBeans;
import io.mibgraft.jmx.internal.mbeans.ServerMBeans;
import io.mibgraft.jmx.internal.presets.PresetFiles;
import io.mibgraft.jmx.internal.presets.PresetSettings;
import io.mibgraft.jmx.internal.remote.JmxTargetMib;
import io.mibgraft.jmx.internal.remote.RemoteJvmMib;
import io.mibgraft.jmx.internal.remote.RemoteTarget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.management.MBeanServer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All that is served from MBeans in one host: the mapping files, the presets, and the table of other JVMs. No call blocks. */
public class JmxMappings implements LocalPresets, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(JmxMappings.class);
    private static final int MAX_TARGETS = 1000;

    /** Worse than the default, so that a user's changed copy of a preset is served in its place. */
    private static final int PRESET_PRIORITY = 200;

    /** What one file has running. */
    private static final class RunningFile {
        final FileSettings settings;
        final MBeans mbeans;
        final LiveMapping objects;
        final List<Runnable> builtIns = new ArrayList<>();

        RunningFile(FileSettings settings, MBeans mbeans, LiveMapping objects) {
            this.settings = settings;
            this.mbeans = mbeans;
            this.objects = objects;
        }
    }

    private final Supplier<MBeanServer> server;
    private final Path etc;
    private final BiFunction<MibProvider, Map<String, ?>, Runnable> publisher;
    private final Map<String, RunningFile> files = new HashMap<>();
    private final Map<String, RemoteTarget> targets = new ConcurrentHashMap<>();
    private final Map<String, Runnable> localPresets = new HashMap<>();
    private final Set<String> turnedOn = new HashSet<>();
    private final EmptiedFiles emptied = new EmptiedFiles(this, EmptiedFiles.GRACE);
    private PresetSettings settings = PresetSettings.none();
    private boolean configured;
    private @Nullable Runnable targetTable;

    /** The server is asked for only when it is needed. The publisher serves a provider with its service properties, and returns what withdraws it. */
    public JmxMappings(
            Supplier<MBeanServer> server, Path etc, BiFunction<MibProvider, Map<String, ?>, Runnable> publisher) {
        this.server = server;
        this.etc = etc;
        this.publisher = publisher;
    }

    /** Takes the keys of {@code io.mibgraft.presets.cfg}. No preset is served before it has taken sound ones. */
    public final synchronized void configure(Map<String, ?> properties) {
        // The defaults allow every preset, so they must not apply while the file is being saved.
        if (SettingsFile.isEmpty(properties) && configured) {
            emptied.emptied(PresetSettings.PID, () -> applyPresetSettings(properties));
        } else {
            emptied.changed(PresetSettings.PID);
            applyPresetSettings(properties);
        }
        configured = true;
    }

    private void applyPresetSettings(Map<String, ?> properties) {
        try {
            PresetSettings changed = PresetSettings.of(properties);
            if (!changed.equals(settings)) {
                settings = changed;
                localPresets.values().forEach(Runnable::run);
                localPresets.clear();
                followLocalPresets();
                files.values().forEach(this::serveBuiltIns);
                Optional.ofNullable(targetTable).ifPresent(Runnable::run);
                targetTable = null;
                followTargets();
            }
        } catch (IllegalArgumentException e) {
            LOG.error(
                    "etc/{}.cfg is not applied, and nothing changes: {}",
                    PresetSettings.PID,
                    Printable.of(e.getMessage()));
        }
    }

    @Override
    public final Runnable turnOn() {
        turnOn(PresetFiles.NAMES);
        return () -> turnOn(List.of());
    }

    /** Serves these presets for this JVM, as far as they are allowed, and no others. */
    public final synchronized void turnOn(List<String> presets) {
        turnedOn.clear();
        turnedOn.addAll(presets);
        followLocalPresets();
    }

    private void followLocalPresets() {
        for (String preset : settings.allowed()) {
            if (!turnedOn.contains(preset)) {
                Optional.ofNullable(localPresets.remove(preset)).ifPresent(Runnable::run);
            } else if (!localPresets.containsKey(preset)) {
                localPresets.put(
                        preset,
                        servePreset(
                                preset,
                                preset.equals(PresetFiles.JVM) ? new PlatformBeans() : new ServerMBeans(server.get()),
                                "",
                                Map.of()));
            }
        }
    }

    private Runnable servePreset(String preset, MBeans mbeans, String context, Map<String, String> changes) {
        Map<String, String> keys = PresetFiles.keysOf(preset, settings.root());
        keys.putAll(changes);
        LiveMapping mapping = new LiveMapping(mbeans);
        mapping.update(
                FileSettings.of(
                                "preset-" + preset,
                                keys,
                                etc,
                                FileLog.ofPreset(preset + (context.isEmpty() ? "" : " in " + context)))
                        .objects()
                        .orElseThrow(),
                provider -> publisher.apply(
                        provider, Map.of(MibProvider.CONTEXT, context, MibProvider.PRIORITY, PRESET_PRIORITY)));
        return mapping::close;
    }

    /**
     * Takes the keys of the file {@code io.mibgraft.jmx-NAME.cfg}. Its path or its PID names it, the same in each call.
     * NAME would not do, since {@code -x} and {@code ~x} are two files.
     */
    public final synchronized void update(String file, Map<String, ?> properties) {
        if (SettingsFile.isEmpty(properties)) {
            emptied.emptied(file, () -> notApplied(file, "it is empty"));
            return;
        }
        emptied.changed(file);
        try {
            FileSettings read = FileSettings.of(MappingText.FILES.nameOf(file), properties, etc, FileLog.ofFile(file));
            read.objects().ifPresent(MappingText::checked);
            checkBesideOthers(file, read);
            apply(file, read);
        } catch (IllegalArgumentException e) {
            notApplied(file, e.getMessage());
        }
    }

    final synchronized void notApplied(String file, @Nullable String cause) {
        emptied.changed(file);
        FileLog.ofFile(file).notApplied(cause, files.containsKey(file));
    }

    private void checkBesideOthers(String file, FileSettings read) {
        if (read.target().isPresent() && !targets.containsKey(file) && targets.size() >= MAX_TARGETS) {
            throw new IllegalArgumentException("url: at most " + MAX_TARGETS + " files may have one");
        }
        files.forEach((other, running) -> {
            if (!other.equals(file) && read.collidesWith(running.settings)) {
                throw new IllegalArgumentException("context: " + MappingText.FILES.pathOf(other)
                        + " has its presets or its jvmMib there; give each JVM a context of its own");
            }
        });
    }

    private void apply(String file, FileSettings read) {
        RunningFile before = files.get(file);
        RunningFile running;
        if (before != null
                && before.settings.target().equals(read.target())
                && before.settings.objects().isPresent() == read.objects().isPresent()) {
            before.builtIns.forEach(Runnable::run);
            running = new RunningFile(read, before.mbeans, before.objects);
        } else {
            stop(file);
            Optional<RemoteTarget> target =
                    read.target().map(how -> new RemoteTarget(MappingText.FILES.nameOf(file), how));
            target.ifPresent(made -> targets.put(file, made));
            MBeans mbeans = target.isPresent() ? target.get() : new ServerMBeans(server.get());
            running = new RunningFile(read, mbeans, new LiveMapping(mbeans));
        }
        files.put(file, running);
        read.objects()
                .ifPresent(text -> running.objects.update(
                        read.target().isPresent() ? text.unconditional() : text, inContext(read.context())));
        serveBuiltIns(running);
        followTargets();
    }

    private Function<MibProvider, Runnable> inContext(String context) {
        return provider -> publisher.apply(provider, Map.of(MibProvider.CONTEXT, context));
    }

    private void serveBuiltIns(RunningFile file) {
        file.builtIns.forEach(Runnable::run);
        file.builtIns.clear();
        FileSettings read = file.settings;
        read.presets().stream()
                .filter(settings.allowed()::contains)
                .forEach(preset -> file.builtIns.add(servePreset(
                        preset,
                        file.mbeans,
                        read.context(),
                        Map.of("maxAge", "" + read.maxAge().toMillis()))));
        if (read.jvmMib() && file.mbeans instanceof RemoteTarget target) {
            file.builtIns.add(new RemoteJvmMib(target, read.maxAge(), inContext(read.context()))::close);
        }
    }

    private void followTargets() {
        if (targets.isEmpty() && targetTable != null) {
            targetTable.run();
            targetTable = null;
        } else if (!targets.isEmpty() && targetTable == null) {
            targetTable = publisher.apply(new JmxTargetMib(settings.root(), targets.values()), Map.of());
        }
    }

    /** Ends what a file has served. */
    public final synchronized void remove(String file) {
        emptied.changed(file);
        stop(file);
        followTargets();
    }

    private void stop(String file) {
        RunningFile running = files.remove(file);
        if (running != null) {
            running.builtIns.forEach(Runnable::run);
            running.objects.close();
        }
        Optional.ofNullable(targets.remove(file)).ifPresent(RemoteTarget::close);
    }

    @Override
    public final synchronized void close() {
        emptied.cancel();
        List.copyOf(files.keySet()).forEach(this::remove);
        turnOn(List.of());
    }
}
