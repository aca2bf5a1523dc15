package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.jmx.internal.mbeans.JvmAway;
import io.mibgraft.jmx.internal.mbeans.MBeans;
import io.mibgraft.smi.Syntax;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** A scalar or a column. Whatever goes wrong with one value costs that cell alone, and is logged once. */
final class MappedAttribute {
    /** A value as the syntax takes it, and as the MBean has it, which is what an undo writes back. */
    record MappedValue(Object smi, Object attribute) {}

    /** This many values are read to find the class of an attribute that does not declare one. */
    private static final int SAMPLES = 100;

    private final MappingEntry entry;
    private final AttributePath path;
    private final Conversion conversion;
    private final FileLog log;
    private final boolean writable;

    /** The value that was last read but could not be served, for an undo. */
    private final Map<ObjectName, Object> unfit = Collections.synchronizedMap(new WeakHashMap<>());

    private MappedAttribute(MappingEntry entry, AttributePath path, JavaType java, FileLog log) {
        this.entry = entry;
        this.path = path;
        this.conversion = new Conversion(entry, java);
        this.log = log;
        this.writable = entry.flag("writable");
        if (conversion.ignoresScale()) {
            log.doubt(
                    entry.name() + ".scale",
                    "it has no effect on a " + conversion.type + "; remove it, or set a type such as Gauge64");
        }
    }

    /**
     * Looks the attribute up in the MBeans that are there. The result is empty while it needs a value to tell its type by.
     *
     * @throws IllegalArgumentException with the key and the cause, if the keys do not suit these MBeans
     */
    static Optional<MappedAttribute> find(
            MBeans mbeans, MappingEntry entry, Object pattern, SortedSet<ObjectName> present, FileLog log) {
        String text = entry.get("attribute");
        AttributePath path = pathIn(mbeans, entry, "attribute", pattern, present);
        if (entry.flag("writable")
                && present.stream()
                        .flatMap(mbean -> AttributePath.in(mbeans, mbean, text).stream())
                        .noneMatch(AttributePath::isWritable)) {
            throw entry.fault("writable", text + " is read-only in JMX");
        }
        return sampled(
                entry, path, pattern, present.stream().map(path::sourceAt).toList(), log);
    }

    /** Returns the path that a key names, in the first MBean that has it. */
    static AttributePath pathIn(
            MBeans mbeans, MappingEntry entry, String key, Object pattern, SortedSet<ObjectName> present) {
        for (ObjectName mbean : present) {
            List<AttributePath> paths = AttributePath.in(mbeans, mbean, entry.get(key));
            if (!paths.isEmpty()) {
                return paths.get(0);
            }
        }
        throw entry.fault(key, pattern + " has no " + entry.get(key) + "; letter case matters");
    }

    /** Takes the type from the path, or else from the values of these sources. */
    static Optional<MappedAttribute> sampled(
            MappingEntry entry, AttributePath path, Object pattern, List<ValueSource> sources, FileLog log) {
        JavaType java = path.declaredClass().map(JavaType::declaredAs).orElse(JavaType.UNKNOWN);
        if (!java.declared()
                && !path.items().isEmpty()
                && !sources.isEmpty()
                && sources.stream().limit(SAMPLES).allMatch(path::lacksItem)) {
            throw entry.fault("attribute", pattern + " has no " + entry.get("attribute") + "; letter case matters");
        }
        if (!java.declared() && Conversion.dependsOnClass(entry)) {
            java = JavaType.seenIn(sources.stream()
                    .flatMap(source -> Stream.ofNullable(readSafely(entry, path, source, log)))
                    .limit(SAMPLES)
                    .toList());
            if (java.equals(JavaType.UNKNOWN)) {
                return Optional.empty();
            }
        }
        return Optional.of(new MappedAttribute(entry, path, java, log));
    }

    String units() {
        return conversion.units();
    }

    String attribute() {
        return path.attribute();
    }

    Syntax<MappedValue> syntax() {
        return conversion
                .syntax()
                .map(MappedValue::smi, written -> new MappedValue(written, conversion.fromSmi(written)));
    }

    @Nullable
    MappedValue read(ValueSource source) {
        ObjectName mbean = source.mbean();
        Object value = readSafely(entry, path, source, log);

        // A number that comes as text may be empty while it has no value, as Camel's Throughput is.
        if (value == null || (conversion.type != MappedType.STRING && value instanceof String text && text.isBlank())) {
            return noInstance(mbean, value);
        }
        try {
            return new MappedValue(conversion.toSmi(value), value);
        } catch (Throwable e) { // A value's own methods are the application's code, whose bundle may have gone.
            report(entry, mbean, e, log);
            return noInstance(mbean, value);
        }
    }

    private @Nullable MappedValue noInstance(ObjectName mbean, @Nullable Object value) {
        if (writable) {
            unfit.compute(mbean, (same, earlier) -> value);
        }
        return null;
    }

    /** Refuses a SET that could not be undone, because the present value cannot be read. */
    void checkWrite(ValueSource source) {
        try {
            path.read(source);
        } catch (UnfitValue | JMException | RuntimeException e) {
            throw new IllegalStateException("cannot read " + entry.get("attribute") + " of " + source.mbean(), e);
        }
    }

    /** Takes null from an undo, where there was no instance before. */
    void write(ValueSource source, @Nullable MappedValue cell) {
        path.write(source, cell == null ? unfit.get(source.mbean()) : cell.attribute());
    }

    static @Nullable Object readSafely(MappingEntry entry, AttributePath path, ValueSource source, FileLog log) {
        try {
            return path.read(source);
        } catch (JvmAway away) {
            return null;
        } catch (Throwable e) {
            report(entry, source.mbean(), e, log);
            return null;
        }
    }

    private static void report(MappingEntry entry, ObjectName mbean, Throwable failure, FileLog log) {
        if (failure instanceof UnfitValue unfit) {
            log.noInstance(entry.name() + "." + unfit.key, unfit.cause, mbean, String.valueOf(unfit.getMessage()));
        } else {
            log.noInstance(
                    entry.name() + ".attribute",
                    "it throws",
                    mbean,
                    "reading it failed with " + Objects.requireNonNullElse(failure.getCause(), failure)
                            + "; mend the MBean, or remove this object");
        }
    }
}
