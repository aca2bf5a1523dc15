package io.mibgraft.recording.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mibgraft.common.files.Encodings;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The lines of a text file in whatever encoding it was saved. A CR before the LF is left for the format to judge. */
final class Lines implements Closeable {
    /** Far more than the longest value takes, so a line that is cut here is refused anyway. */
    static final int MAX_LENGTH = 1 << 20;

    private static final int HEAD = 8192;

    private final Reader reader;
    private final Charset legacy;
    private final BiConsumer<Integer, String> report;
    private final boolean bytewise;
    private final char lineEnd;
    private final char[] buffer = new char[HEAD];
    private int position;
    private int limit;
    private int number;
    private boolean reportedLegacy;

    Lines(InputStream file, Charset legacy, BiConsumer<Integer, String> report) throws IOException {
        InputStream in = new BufferedInputStream(file, HEAD);
        in.mark(HEAD);
        byte[] head = in.readNBytes(HEAD);
        in.reset();
        Charset charset = Encodings.wideCharsetOf(head).orElse(ISO_8859_1);
        String start = new String(head, charset);
        this.reader = new InputStreamReader(in, charset);
        this.legacy = legacy;
        this.report = report;
        this.bytewise = charset.equals(ISO_8859_1);
        this.lineEnd = start.contains("\r") && !start.contains("\n") ? '\r' : '\n';
    }

    /** Returns null at the end of the file. */
    @Nullable
    Line next() throws IOException {
        StringBuilder text = new StringBuilder();
        int read = read();
        if (read < 0) {
            return null;
        }
        for (; read >= 0 && read != lineEnd; read = read()) {
            if (text.length() < MAX_LENGTH) {
                text.append((char) read);
            }
        }
        number++;
        String line = bytewise ? decode(text.toString()) : text.toString();
        // Files that were joined with cat have a byte-order mark in the middle.
        return new Line(number, line.startsWith("\uFEFF") ? line.substring(1) : line);
    }

    private int read() throws IOException {
        if (position >= limit) {
            position = 0;
            limit = reader.read(buffer);
        }
        return limit < 0 ? -1 : buffer[position++];
    }

    private String decode(String raw) {
        byte[] bytes = raw.getBytes(ISO_8859_1);
        Optional<String> utf8 = Encodings.utf8(bytes);
        if (utf8.isPresent()) {
            return utf8.get();
        }
        if (!reportedLegacy) {
            reportedLegacy = true;
            report.accept(
                    number,
                    "text that is not UTF-8 is read as " + legacy
                            + "; for another code page, set charset in etc/io.mibgraft.recording.cfg");
        }
        return new String(bytes, legacy);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
