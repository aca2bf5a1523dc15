package io.mibgraft.conf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.mibgraft.common.files.Encodings;
import io.mibgraft.common.files.FileContents;
import io.mibgraft.common.files.FileStamp;
import io.mibgraft.common.log.Printable;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads configuration files and all that they include, and remembers them so as to tell when one has changed. Each
 * {@link IOException}'s message names the file and the cause.
 */
public final class ConfigurationFiles {
    private static final int MAX_MEGABYTES = 16;

    private final boolean skipUnreadable;
    private final List<Directive> directives = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<Path, Optional<FileStamp>> stamps = new LinkedHashMap<>();
    private final Deque<Path> reading = new ArrayDeque<>();

    /** Whose lines are being read. */
    private enum Section {
        AGENT,
        AGENTX,
        LIBRARY,

        /** The library's own file, snmp.conf. Most of it is for other programs, so nothing is said of what is ignored. */
        LIBRARY_FILE
    }

    private static final Pattern SECTION = Pattern.compile("\\[([\\w:-]+)\\](?:\\s+|$)(.*)");

    private String searchPath = "";

    /** With {@code skipUnreadable}, a file of the search path that this user may not read is only a warning. */
    public ConfigurationFiles(boolean skipUnreadable) {
        this.skipUnreadable = skipUnreadable;
    }

    /** Reads {@code snmp.conf}, and then {@code NAME.conf} and {@code NAME.local.conf}, in each folder of a path where they exist. */
    public void search(String folders, String name) throws IOException {
        searchPath = folders;
        search("snmp", Section.LIBRARY_FILE);
        search(name, Section.AGENT);
    }

    /** Tells whether there was any such file. */
    private boolean search(String name, Section section) throws IOException {
        boolean found = false;
        for (String folder : searchPath.split(File.pathSeparator, -1)) {
            for (String ending : folder.isEmpty() ? List.<String>of() : List.of(".conf", ".local.conf")) {
                Path file = watch(path(folder).resolve(name + ending));
                found |= Files.exists(file);
                if (Files.exists(file)
                        && (skipUnreadable || section == Section.LIBRARY_FILE)
                        && !Files.isReadable(file)) {
                    warnings.add(file + " is skipped: this user may not read it");
                } else if (Files.exists(file) && section == Section.LIBRARY_FILE) {
                    readOrWarn(file);
                } else if (Files.exists(file)) {
                    read(file, section);
                }
            }
        }
        return found;
    }

    /** snmp.conf is mostly for other programs, so a fault in it does not stop the agent. */
    private void readOrWarn(Path file) {

        try {
            read(file, Section.LIBRARY_FILE);
        } catch (IOException e) {
            warnings.add(String.valueOf(e.getMessage()));
        }
    }

    /** Reads each file of a comma-separated list. */
    public void read(String files) throws IOException {
        for (String file : files.split(",", -1)) {
            if (!file.isBlank()) {
                read(path(file.strip()), Section.AGENT);
            }
        }
    }

    /** Adds a line that is from no file. Includes in it are relative to {@code folder}. */
    public void add(String line, String place, Path folder) throws IOException {
        Optional<Directive> directive = Directive.parse(line, place);
        if (directive.isPresent()) {
            add(directive.get(), folder, Section.AGENT);
        }
    }

    /** Adds a key of the settings, as a line. */
    public void addSetting(String line, String place, Path folder) throws IOException {
        Optional<Directive> directive = Directive.parse(line, place);
        if (directive.isPresent()) {
            add(directive.get().asSetting(), folder, Section.AGENT);
        }
    }

    private void read(Path file, Section first) throws IOException {
        Path absolute = watch(file).toAbsolutePath().normalize();
        if (reading.contains(absolute) || reading.size() >= 16) {
            throw new IOException(file + " includes itself, or includes are nested over 16 deep");
        }
        Iterator<String> lines = textOf(file).lines().iterator();
        reading.push(absolute);
        try {
            read(file, lines, requireNonNull(absolute.getParent()), first);
        } finally {
            reading.pop();
        }
    }

    private void read(Path file, Iterator<String> lines, Path folder, Section first) throws IOException {
        Section standing = first;
        for (int number = 1; lines.hasNext(); number++) {
            String line = Directive.withPlainName(lines.next().strip());
            String place = file + ":" + number;
            Section section = standing;
            // [snmp] or the like applies to the rest of its line, or if alone to the lines that follow.
            Matcher header = SECTION.matcher(line);
            if (header.matches() && !header.group(1).matches("snmpd?|agentx")) {
                warnings.add(place + " is skipped: as in snmpd, only [snmp], [snmpd] and [agentx] begin a section");
                continue;
            } else if (header.matches()) {
                line = header.group(2);
                section = switch (header.group(1)) {
                    case "snmpd" -> Section.AGENT;
                    case "agentx" -> Section.AGENTX;
                    default -> first == Section.LIBRARY_FILE ? first : Section.LIBRARY;
                };
                standing = (line.isEmpty() || line.startsWith("#")) ? section : standing;
            }
            Optional<Directive> directive = Directive.parse(line, place);
            if (line.matches("(?i)include(file|dir|search)\\s.*")
                    && (header.matches() || line.startsWith("I") || line.matches(".*\\s#.*"))) {
                warnings.add(
                        place
                                + " is skipped, as in snmpd: an include starts its line with a lower-case i, and has no comment");
            } else if (section == Section.AGENT && line.matches("(?i)disablesnmpv(1|2c|3)\\s+[\"']?(no|false|0).*")) {
                warnings.add(place + " is skipped, as in snmpd: it needs [snmp] before it");
            } else if (directive.isPresent()) {
                add(directive.get(), folder, section);
            }
        }
    }

    private void add(Directive directive, Path folder, Section section) throws IOException {
        if (directive.name().matches("include(file|dir|search)")) {
            include(directive, folder, section);
        } else if (section == Section.AGENTX && !directive.name().matches("agentx(socket|perms|retries|timeout)")) {
            warnings.add(directive + " is skipped, as in snmpd: it is not for the section [agentx]");
        } else if (section == Section.AGENT
                || section == Section.AGENTX
                || Directives.appliesInSnmpConf(directive.name())) {
            directives.add(directive);
        } else if (section == Section.LIBRARY) {
            directives.add(new Directive("[snmp]" + directive.name(), directive.text(), directive.place()));
        }
    }

    private void include(Directive directive, Path folder, Section section) throws IOException {
        try {
            // snmpd takes the rest of the line, so a name with spaces needs no quotes.
            String name = directive.words().size() > 1
                    ? directive.text()
                    : directive.words(1, 1).remove();
            if (directive.name().equals("includesearch")) {
                if (!search(name.replaceFirst("\\.conf$", ""), section)) {
                    warnings.add(directive + ": no folder of the search path has " + Printable.of(name));
                }
                return;
            }
            Path target = watch(folder.resolve(name));
            if (directive.name().equals("includefile")) {
                read(target, section);
            } else if (Files.notExists(target)) {
                warnings.add(directive + ": there is no folder " + target);
            } else {
                for (Path file : listing(target)) {
                    read(file, section);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            if (section != Section.LIBRARY_FILE) {
                throw new IOException(directive + ": " + e.getMessage(), e);
            }
            warnings.add(directive + ": " + e.getMessage());
        }
    }

    private static List<Path> listing(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("[^.].*\\.conf"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw unreadable(folder, e);
        }
    }

    private String textOf(Path file) throws IOException {
        byte[] bytes;
        try {
            bytes = FileContents.of(file, MAX_MEGABYTES);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
        Optional<Charset> wide = Encodings.wideCharsetOf(bytes);
        String text;
        if (wide.isPresent()) {
            text = new String(bytes, wide.get());
        } else {
            StringJoiner lines = new StringJoiner("\n");
            int number = 0;
            for (String raw : new String(bytes, ISO_8859_1).lines().toList()) {
                lines.add(decoded(raw.getBytes(ISO_8859_1), file + ":" + ++number));
            }
            text = lines.toString();
        }
        if (text.contains("\0")) {
            throw new IOException("cannot read " + file + ": it is not text; save it as UTF-8");
        }
        return text.replace("\uFEFF", "");
    }

    private String decoded(byte[] line, String place) {
        return Encodings.utf8(line).orElseGet(() -> {
            String legacy = new String(line, Charset.forName("windows-1252"));
            if (!legacy.stripLeading().startsWith("#")) {
                warnings.add(place + " is not UTF-8, and is read as Windows-1252");
            }
            return legacy;
        });
    }

    private static IOException unreadable(Path file, IOException cause) {
        return new IOException(
                "cannot read " + file + ": " + FileContents.causeOf(cause),
                Objects.requireNonNullElse(cause.getCause(), cause));
    }

    private static Path path(String name) throws IOException {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private Path watch(Path file) {
        stamps.putIfAbsent(file, FileStamp.of(file));
        return file;
    }

    /** Returns the directives in the order read, without the includes. */
    public List<Directive> directives() {
        return List.copyOf(directives);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the present state of each file that differs from when it was read or looked for. */
    public List<String> changes() {
        List<String> changes = new ArrayList<>();
        stamps.forEach((file, stamp) -> {
            Optional<FileStamp> now = FileStamp.of(file);
            if (!now.equals(stamp)) {
                changes.add(file + " " + now);
            }
        });
        return changes;
    }
}
