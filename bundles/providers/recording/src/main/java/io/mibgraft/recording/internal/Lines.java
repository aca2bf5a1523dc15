package io.mibgraft.recording.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file in whatever encoding it was saved. A CR before the LF is left for the format to judge. Unless
 * the file is UTF-16 or UTF-32, a line can be had as text or as its bytes.
 */
final class Lines implements Closeable {
    /** Far more than the longest value takes, so a line that is cut here is refused anyway. */
    static final int MAX_LENGTH = 1 << 20;

    private static final Charset USUAL_LEGACY = Charset.forName("windows-1252");
    private static final String BYTE_ORDER_MARK = new String("\uFEFF".getBytes(UTF_8), ISO_8859_1);
    private static final int HEAD = 8192;

    private static final String SETTINGS = "etc/io.mibgraft.recording.cfg";
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\\t]]");

    private final Reader reader;
    private final Optional<Charset> legacy;
    private final BiConsumer<Integer, String> report;
    private final boolean bytewise;
    private final char lineEnd;
    private final char[] buffer = new char[HEAD];
    private int position;
    private int limit;
    private int number;
    private boolean reportedLegacy;

    Lines(InputStream file, Optional<Charset> legacy, BiConsumer<Integer, String> report) throws IOException {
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
        Line raw = nextRaw();
        return raw == null ? null : new Line(raw.number(), decode(raw.text().getBytes(ISO_8859_1)));
    }

    /** The same with a character for each byte. A line of UTF-16 or UTF-32 comes as UTF-8. */
    @Nullable
    Line nextRaw() throws IOException {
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
        String line = bytewise ? text.toString() : new String(text.toString().getBytes(UTF_8), ISO_8859_1);
        // Files that were joined with cat have a byte-order mark in the middle.
        return new Line(number, line.startsWith(BYTE_ORDER_MARK) ? line.substring(BYTE_ORDER_MARK.length()) : line);
    }

    private int read() throws IOException {
        if (position >= limit) {
            position = 0;
            limit = reader.read(buffer);
        }
        return limit < 0 ? -1 : buffer[position++];
    }

    private String decode(byte[] bytes) {
        return Encodings.utf8(bytes).orElseGet(() -> {
            Charset charset = legacy.orElse(USUAL_LEGACY);
            reportOnce("text that is not UTF-8 is read as " + charset + "; for another code page, set charset in "
                    + SETTINGS);
            return new String(bytes, charset);
        });
    }

    /** Returns a value that may be text or binary. Its bytes stay as they are, unless the user has named a code page. */
    byte[] octetsOf(String raw) {
        byte[] bytes = raw.getBytes(ISO_8859_1);
        if (Encodings.utf8(bytes).isPresent() || CONTROL.matcher(raw).find()) {
            return bytes;
        } else if (legacy.isPresent()) {
            return decode(bytes).getBytes(UTF_8);
        }
        reportOnce(
                "bytes that are not UTF-8 are served as they are; if they are text, save the file as UTF-8, or set charset in "
                        + SETTINGS);
        return bytes;
    }

    private void reportOnce(String message) {
        if (!reportedLegacy) {
            reportedLegacy = true;
            report.accept(number, message);
        }
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
