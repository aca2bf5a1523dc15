package io.mibgraft.jmx.internal;

import io.mibgraft.smi.Syntax;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanServer;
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
    }

    /**
     * Looks the attribute up in the MBeans that are there. The result is empty while it needs a value to tell its type by.
     *
     * @throws IllegalArgumentException with the key and the cause, if the keys do not suit these MBeans
     */
    static Optional<MappedAttribute> find(
            MBeanServer server, MappingEntry entry, ObjectName pattern, SortedSet<ObjectName> present, FileLog log) {
        String text = entry.get("attribute");
        Supplier<Stream<AttributePath>> paths =
                () -> present.stream().flatMap(mbean -> AttributePath.in(server, mbean, text).stream());
        AttributePath path = paths.get()
                .findFirst()
                .orElseThrow(() -> entry.fault("attribute", pattern + " has no " + text + "; letter case matters"));
        if (entry.flag("writable") && paths.get().noneMatch(AttributePath::isWritable)) {
            throw entry.fault("writable", text + " is read-only in JMX");
        }
        JavaType java = path.declaredClass().map(JavaType::declaredAs).orElse(JavaType.UNKNOWN);
        if (!java.declared()
                && !path.items().isEmpty()
                && present.stream().limit(SAMPLES).allMatch(path::lacksItem)) {
            throw entry.fault("attribute", pattern + " has no " + text + "; letter case matters");
        }
        if (!java.declared() && Conversion.dependsOnClass(entry)) {
            java = JavaType.seenIn(present.stream()
                    .flatMap(mbean -> Stream.ofNullable(readSafely(entry, path, mbean, log)))
                    .limit(SAMPLES)
                    .toList());
            if (java.equals(JavaType.UNKNOWN)) {
                return Optional.empty();
            }
        }
        return Optional.of(new MappedAttribute(entry, path, java, log));
    }

    Syntax<MappedValue> syntax() {
        return conversion.type.syntax.map(
                MappedValue::smi, written -> new MappedValue(written, conversion.fromSmi(written)));
    }

    @Nullable
    MappedValue read(ObjectName mbean) {
        Object value = readSafely(entry, path, mbean, log);

        // A number that comes as text may be empty while it has no value, as Camel's Throughput is.
        if (value == null || (conversion.type != MappedType.STRING && value instanceof String text && text.isBlank())) {
            return noInstance(mbean, value);
        }
        try {
            return new MappedValue(conversion.toSmi(value), value);
        } catch (UnfitValue | RuntimeException e) {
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
    void checkWrite(ObjectName mbean) {
        try {
            path.read(mbean);
        } catch (UnfitValue | JMException | RuntimeException e) {
            throw new IllegalStateException("cannot read " + entry.get("attribute") + " of " + mbean, e);
        }
    }

    /** Takes null from an undo, where there was no instance before. */
    void write(ObjectName mbean, @Nullable MappedValue cell) {
        path.write(mbean, cell == null ? unfit.get(mbean) : cell.attribute());
    }

    private static @Nullable Object readSafely(MappingEntry entry, AttributePath path, ObjectName mbean, FileLog log) {
        try {
            return path.read(mbean);
        } catch (UnfitValue | JMException | RuntimeException e) {
            report(entry, mbean, e, log);
            return null;
        }
    }

    private static void report(MappingEntry entry, ObjectName mbean, Exception failure, FileLog log) {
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
