package io.mibgraft.recording.internal;

import io.mibgraft.common.log.Printable;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Reads a file into a {@link Recording}. A line that cannot be used is reported, and the rest is kept. */
final class RecordingReader {
    static final long MAX_FILE_BYTES = 256L << 20;

    private static final int MAX_FAULTS_REPORTED = 200;
    private static final int MAX_VALUE_BYTES = 64_000;
    private static final int HEAP_PER_VALUE = 112;

    private final Path file;
    private final Consumer<String> report;
    private final NavigableMap<Oid, Value> values = new TreeMap<>();
    private long heap;
    private int faults;

    private RecordingReader(Path file, Consumer<String> report) {
        this.file = file;
        this.report = report;
    }

    /** Reads a file. If nothing of it can be served, the exception's message is the cause. */
    static Recording read(Path file, Optional<Charset> legacy, Symbols symbols, Consumer<String> report)
            throws IOException {
        long size = Files.size(file);
        if (size > MAX_FILE_BYTES) {
            throw new IOException("it has " + size + " bytes, and the limit is 256 MB; split it into several files");
        }
        RecordingReader reader = new RecordingReader(file, report);
        try (Lines lines = new Lines(Files.newInputStream(file), legacy, reader::fault)) {
            reader.readAll(
                    RecordingName.of(file).orElseThrow().isWalk()
                            ? new SnmpwalkFormat(lines, symbols)
                            : new SnmprecFormat(lines));
        }
        if (reader.faults > MAX_FAULTS_REPORTED) {
            report.accept(file + ": " + (reader.faults - MAX_FAULTS_REPORTED) + " more lines cannot be used");
        }
        if (reader.values.isEmpty()) {
            throw new IOException("it holds no value that can be served");
        }
        return new Recording(reader.values);
    }

    private void readAll(Format format) throws IOException {
        for (Line entry = format.nextEntry(); entry != null; entry = format.nextEntry()) {
            try {
                VarBind varBind = format.parse(entry.text());
                if (!varBind.value().type().isException()) {
                    add(varBind, entry);
                }
            } catch (IllegalArgumentException e) {
                fault(entry.number(), String.valueOf(e.getMessage()));
            }
        }
    }

    private void add(VarBind varBind, Line entry) throws IOException {
        if (varBind.value().type() == ValueType.NULL) {
            throw new IllegalArgumentException("NULL is left out, because snmpd would skip the values after it");
        }
        Value content = varBind.value() instanceof Value.Opaque opaque ? opaque.octets() : varBind.value();
        if (content instanceof Value.OctetString string && string.length() > MAX_VALUE_BYTES) {
            throw new IllegalArgumentException(
                    "a value of " + string.length() + " bytes fits no reply; the limit is " + MAX_VALUE_BYTES);
        }
        Value earlier = values.putIfAbsent(varBind.name(), varBind.value());
        if (earlier != null && !earlier.equals(varBind.value())) {
            throw new IllegalArgumentException(
                    varBind.name() + " has another value further up, which is the one served");
        }
        heap += HEAP_PER_VALUE + 2L * entry.text().length();
        if (heap > Runtime.getRuntime().maxMemory() / 2) {
            throw new IOException(
                    "its values would fill over half of the Java heap by line " + entry.number() + "; raise -Xmx");
        }
    }

    private void fault(int line, String cause) {
        if (++faults <= MAX_FAULTS_REPORTED) {
            report.accept(file + ":" + line + ": " + Printable.of(cause));
        }
    }
}
