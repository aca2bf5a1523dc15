package io.mibgraft.mib.read;

import io.mibgraft.common.files.Encodings;
import io.mibgraft.common.files.FileContents;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** The characters of a MIB file, in whatever encoding it was saved. */
final class MibText {
    private static final int MAX_MEGABYTES = 64;

    private MibText() {}

    /** Reads a file. The exception's message is the cause, without the file's name. */
    static String read(Path file) throws IOException {
        return decode(FileContents.of(file, MAX_MEGABYTES));
    }

    static String decode(byte[] bytes) {
        // Read in the code page, a byte-order mark would be three letters.
        String decoded = Encodings.wideCharsetOf(bytes)
                .map(wide -> new String(bytes, wide))
                .or(() -> Encodings.utf8(bytes))
                .orElseGet(() -> new String(bytes, Charset.forName("windows-1252")).replace("\u00EF\u00BB\u00BF", ""));
        // A stray CR in a comment must not end it.
        return decoded.indexOf('\n') < 0 ? decoded.replace('\r', '\n') : decoded.replace("\r\n", "\n");
    }
}
