package io.mibgraft.host.internal.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** The files of {@code proc} and {@code sys} under a root. Any of them may be absent, or vanish while it is read. */
public record KernelFiles(Path root) {
    private static final int MAX_BYTES = 16 << 20;

    /** Returns a file's text without the line end. */
    public @Nullable String text(String file) {
        byte[] bytes = start(file, MAX_BYTES);
        return bytes == null || bytes.length == MAX_BYTES ? null : new String(bytes, UTF_8).stripTrailing();
    }

    /** Returns no more than so many bytes of a file. */
    byte @Nullable [] start(String file, int limit) {
        try (InputStream in = new FileInputStream(new File(root.toString(), file))) {
            return in.readNBytes(limit);
        } catch (IOException absent) {
            return null;
        }
    }

    public List<String> lines(String file) {
        String text = text(file);
        return text == null || text.isEmpty() ? List.of() : Arrays.asList(text.split("\n", -1));
    }

    /** Returns the one number in a file, which may be decimal or start with {@code 0x}. */
    @Nullable
    Long number(String file) {
        try {
            return Long.decode(Objects.toString(text(file), ""));
        } catch (NumberFormatException none) {
            return null;
        }
    }

    /** Returns the number after the word that starts a line, for those of these words that a file has. */
    Map<String, Long> numbersByName(String file, List<String> names) {
        String text = "\n" + Objects.toString(text(file), "") + "\n";
        Map<String, Long> numbers = new HashMap<>();
        for (String name : names) {
            int start = text.indexOf("\n" + name + " ") + 1;
            if (start > 0) {
                List<String> words = words(text.substring(start, text.indexOf('\n', start)), 2);
                if (words.size() == 2 && Character.isDigit(words.get(1).charAt(0))) {
                    numbers.put(name, Long.parseUnsignedLong(words.get(1)));
                }
            }
        }
        return numbers;
    }

    boolean exists(String file) {
        return Files.exists(root.resolve(file));
    }

    /** Returns the first words of a line, up to a limit. */
    public static List<String> words(String line, int limit) {
        List<String> words = new ArrayList<>();
        for (StringTokenizer rest = new StringTokenizer(line, " \t"); rest.hasMoreTokens() && words.size() < limit; ) {
            words.add(rest.nextToken());
        }
        return words;
    }

    /** Returns the words from a position on as unsigned numbers. */
    static List<Long> counters(List<String> words, int from) {
        Long[] counts = new Long[words.size() - from];
        for (int i = 0; i < counts.length; i++) {
            counts[i] = Long.parseUnsignedLong(words.get(from + i));
        }
        return List.of(counts);
    }
}
