package io.mibgraft.mib.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.settings.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;

/** The characters of a MIB file, in whatever encoding it was saved. */
final class MibText {
    static final int MAX_BYTES = 64 << 20;

    private MibText() {}

    /** Reads a file. The exception's message is the cause, without the file's name. */
    static String read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = Files.size(file) > MAX_BYTES ? null : in.readNBytes(MAX_BYTES + 1);
            if (bytes == null || bytes.length > MAX_BYTES) {
                throw new IOException("the file is over 64 MB, which no MIB is; split it, or name another");
            }
            return decode(bytes);
        } catch (NoSuchFileException e) {
            throw new IOException("there is no such file", e);
        } catch (AccessDeniedException e) {
            throw new IOException("this user may not read the file", e);
        }
    }

    static String decode(byte[] bytes) {
        Charset charset = Encodings.wideCharsetOf(bytes).orElse(UTF_8);
        String text = new String(bytes, charset);
        boolean legacy =
                charset.equals(UTF_8) && text.indexOf('\uFFFD') >= 0 && !Arrays.equals(text.getBytes(UTF_8), bytes);
        // Read in the code page, a byte-order mark would be three letters.
        String decoded =
                legacy ? new String(bytes, Charset.forName("windows-1252")).replace("\u00EF\u00BB\u00BF", "") : text;
        // A stray CR in a comment must not end it.
        return decoded.indexOf('\n') < 0 ? decoded.replace('\r', '\n') : decoded.replace("\r\n", "\n");
    }
}
