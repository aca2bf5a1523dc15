package io.mibgraft.alarms.internal.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.common.files.Encodings;
import io.mibgraft.common.files.FileContents;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Follows a file from its present end, through rotation, truncation and late creation. */
public final class FileFollower implements LineSource {
    /** A file that was emptied and has grown past its old size shows by its first bytes. */
    private static final int HEAD = 256;

    /** A file that has been moved away is given up after this many reads that found nothing: 2 s with a successor, else a minute. */
    private static final int READS_AFTER_ROTATION = 8;

    private static final int READS_AFTER_REMOVAL = 240;

    private final Path path;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 15).flip();
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private @Nullable FileChannel file;
    private @Nullable Object identity;
    private byte[] head = new byte[0];
    private long position;
    private int idleReads;
    private boolean first = true;
    private boolean insideOldLine;

    public FileFollower(Path path) {
        this.path = path;
    }

    @Override
    public @Nullable LogLine next() throws IOException {
        while (buffer.hasRemaining() || fill()) {
            byte next = buffer.get();
            if (next == '\n') {
                byte[] bytes = line.toByteArray();
                line.reset();
                if (!insideOldLine) {
                    return new LogLine(textOf(bytes), true);
                }
                insideOldLine = false;
            } else if (next != 0 && line.size() < MAX_LINE) {
                line.write(next); // without its zeros, ASCII in UTF-16 reads the same
            }
        }
        return null;
    }

    private static String textOf(byte[] bytes) {
        boolean cut = bytes.length == MAX_LINE;
        String text =
                cut ? new String(bytes, UTF_8) : Encodings.utf8(bytes).orElseGet(() -> new String(bytes, ISO_8859_1));
        int start = text.startsWith("\uFEFF")
                ? 1
                : text.startsWith("\u00FF\u00FE") || text.startsWith("\u00FE\u00FF") ? 2 : 0;
        return text.substring(start, Math.max(start, text.length() - (text.endsWith("\r") ? 1 : 0)));
    }

    /** A file that has been moved away is read to its end before the new one is opened. */
    private boolean fill() throws IOException {
        if (file != null && read(file)) {
            idleReads = 0;
            return true;
        }
        boolean atStart = first;
        first = false;
        BasicFileAttributes now;
        try {
            now = Files.readAttributes(path, BasicFileAttributes.class);
            if (file != null && Objects.equals(identity, now.fileKey())) {
                idleReads = 0;
                return false;
            } else if (!now.isRegularFile()) {
                throw new IOException("it is no ordinary file");
            } else if (file != null && (now.size() == 0 || ++idleReads < READS_AFTER_ROTATION)) {
                return false; // the program may still write to the old one
            }
            close();
            file = FileChannel.open(path);
        } catch (IOException e) {
            if (++idleReads > READS_AFTER_REMOVAL) {
                close(); // an open file would keep its disk space
            }
            first = atStart && !(e instanceof NoSuchFileException);
            throw new IOException("cannot read " + path + ": " + FileContents.causeOf(e), e);
        }
        identity = now.fileKey();
        idleReads = 0;
        startAt(atStart ? file.size() : 0, file);
        return read(file);
    }

    private void startAt(long offset, FileChannel open) throws IOException {
        position = offset;
        line.reset();
        head = bytesAt(open, 0, (int) Math.min(HEAD, offset));
        String end = new String(bytesAt(open, Math.max(0, offset - 2), (int) Math.min(2, offset)), ISO_8859_1);
        insideOldLine = offset > 0 && !end.endsWith("\n") && !end.equals("\n\0");
    }

    private boolean read(FileChannel open) throws IOException {
        if (open.size() < position || !Arrays.equals(head, bytesAt(open, 0, head.length))) {
            startAt(0, open);
        }
        int count;
        try {
            count = Math.max(0, open.read(buffer.clear(), position));
        } finally {
            buffer.flip();
        }
        position += count;
        if (head.length < Math.min(HEAD, position)) {
            head = bytesAt(open, 0, (int) Math.min(HEAD, position));
        }
        return count > 0;
    }

    private static byte[] bytesAt(FileChannel open, long offset, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        open.read(bytes, offset);
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(FileFollower.class).trace("It was only read", e);
        }
        file = null;
    }
}
