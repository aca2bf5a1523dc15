package io.mibgraft.security;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.mibgraft.access.SecurityService;
import io.mibgraft.common.files.StateFiles;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.smi.Value;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * The service that keeps the SNMP engine's ID and its count of starts (RFC 3414 §2.2) in a file. The count must never
 * repeat, or old messages could be replayed, so a file that cannot be trusted stops SNMPv3 rather than being reset.
 */
public class EngineIdentity implements SecurityService {
    /** One start of the engine. */
    public record Boot(Value.OctetString id, int boots, long startedAt) {
        /** Returns snmpEngineTime. */
        public int seconds() {
            return (int) TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startedAt);
        }

        /** Returns this with the ID of the last engineID or exactEngineID directive, or else that of snmpd's state file. */
        public Boot configured(List<Directive> directives, Consumer<Fault> faults) {
            AtomicReference<Value.OctetString> chosen = new AtomicReference<>(id);
            takeOver(directives, faults).ifPresent(chosen::set);
            for (Directive line : directives) {
                if (line.name().equals("engineid")) {
                    line.attempt(
                            () -> chosen.set(parseId(TEXT_PREFIX
                                    + HexFormat.of()
                                            .formatHex((line.inSettings()
                                                            ? line.words(1, 1).remove()
                                                            : line.text())
                                                    .getBytes(UTF_8)))),
                            faults);
                } else if (line.name().equals("exactengineid")) {
                    line.attempt(() -> chosen.set(parseId(line.words(1, 1).remove())), faults);
                }
            }
            return new Boot(requireNonNull(chosen.get()), boots, startedAt);
        }

        /** Without snmpd's count of starts, its ID is not taken: a count could repeat, and old messages be replayed. */
        private static Optional<Value.OctetString> takeOver(List<Directive> directives, Consumer<Fault> faults) {
            AtomicReference<Value.OctetString> old = new AtomicReference<>();
            for (Directive line : directives) {
                if (line.name().equals("engineboots") && countIn(line).isEmpty()) {
                    faults.accept(new Fault(line, "expected a number of up to 9 digits"));
                } else if (line.name().equals("oldengineid") && snmpdBoots(directives) == 0) {
                    faults.accept(new Fault(line, "it needs the line engineBoots from the same file"));
                } else if (line.name().equals("oldengineid")) {
                    line.attempt(() -> old.set(parseId(line.words(1, 1).remove())), faults);
                }
            }
            return Optional.ofNullable(old.get());
        }
    }

    /** Net-SNMP's enterprise number, so that {@code engineID TEXT} gives the ID that it gives in snmpd. */
    private static final String TEXT_PREFIX = "80001f8804";

    private static final String RANDOM_PREFIX = "80001f8805";
    private static final String FORMAT = "mibgraft-engine 1";
    private static final Pattern STATE =
            Pattern.compile(FORMAT + "\\Rid (\\p{XDigit}{10,64})\\Rboots (\\d{1,10})\\Rcrc32 (\\p{XDigit}{8})\\R");

    /** Reads an engine ID in hex, or throws {@link IllegalArgumentException}. */
    public static Value.OctetString parseId(String hex) {
        String digits = hex.replaceFirst("(?i)^0x", "");
        if (!digits.matches("(\\p{XDigit}{2}){5,32}")) {
            throw new IllegalArgumentException("an engine ID has 5 to 32 bytes, in hex, or up to 27 as text");
        }
        return Value.OctetString.of(HexFormat.of().parseHex(digits));
    }

    /**
     * Counts a start, and has that on disk before it returns. Without a file, the engine is new. The count is above snmpd's.
     *
     * @throws IOException with the file, the cause and the remedy
     */
    public Boot boot(Path file, int snmpdBoots) throws IOException {
        Boot next = nextBoot(file, snmpdBoots);
        String id = HexFormat.of().formatHex(next.id().bytes());
        try {
            StateFiles.replace(
                    file,
                    FORMAT + "\nid " + id + "\nboots " + next.boots() + "\ncrc32 " + checksum(id, next.boots()) + "\n");
        } catch (FileSystemException e) {
            throw unusable(file, e);
        }
        return next;
    }

    /** Returns what the next start would be, and writes nothing. */
    public Boot nextBoot(Path file, int snmpdBoots) throws IOException {
        String id;
        long boots = snmpdBoots;
        try {
            if (Files.notExists(file)) {
                id = RANDOM_PREFIX + HexFormat.of().formatHex(randomBytes(12));
            } else {
                Matcher state = read(file);
                id = state.group(1);
                boots = Math.max(boots, Long.parseLong(state.group(2)));
            }
        } catch (FileSystemException e) {
            throw unusable(file, e);
        }
        if (++boots >= Integer.MAX_VALUE) {
            throw new IOException(
                    file + " has counted all the starts that SNMP allows; remove it to get a new engine ID");
        }
        return new Boot(parseId(id), (int) boots, System.nanoTime());
    }

    /** The system's own source comes first, since a guest should not start the JVM's security providers before its host does. */
    private static byte[] randomBytes(int count) {
        byte[] random = new byte[count];
        try (DataInputStream source = new DataInputStream(Files.newInputStream(Path.of("/dev/urandom")))) {
            source.readFully(random);
        } catch (IOException notUnix) {
            new SecureRandom().nextBytes(random);
        }
        return random;
    }

    private static IOException unusable(Path file, FileSystemException cause) {
        return new IOException(
                "cannot keep the engine's state in " + file + " (" + cause + "); set stateFile to a place of this user",
                cause);
    }

    /** Returns how often snmpd has started with this engine, by the engineBoots lines of its state file. */
    public static int snmpdBoots(List<Directive> directives) {
        return directives.stream()
                .filter(line -> line.name().equals("engineboots"))
                .mapToInt(line -> countIn(line).orElse(0))
                .reduce(0, Math::max);
    }

    private static OptionalInt countIn(Directive line) {
        return line.text().matches("\\d{1,9}") ? OptionalInt.of(Integer.parseInt(line.text())) : OptionalInt.empty();
    }

    private static Matcher read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FileSystemException(file.toString(), null, "it is a folder");
        }
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = new String(in.readNBytes(1024), ISO_8859_1);
        }
        if (text.matches("(?s)mibgraft-engine \\d+\\R.*") && !text.matches("(?s)" + FORMAT + "\\R.*")) {
            throw new IOException(
                    file + " was written by a later release; run that release, or restore the earlier file");
        }
        Matcher state = STATE.matcher(text);
        if (!state.matches() || !state.group(3).equals(checksum(state.group(1), Long.parseLong(state.group(2))))) {
            throw new IOException(file + " is damaged; restore it, or remove it to get a new engine ID");
        }
        return state;
    }

    private static String checksum(String id, long boots) {
        CRC32 crc = new CRC32();
        crc.update((id + " " + boots).getBytes(US_ASCII));
        return "%08x".formatted(crc.getValue());
    }
}
