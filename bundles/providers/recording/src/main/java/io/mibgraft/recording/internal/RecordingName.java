package io.mibgraft.recording.internal;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a file's name says: {@code NAME[@CONTEXT].snmprec} or {@code .snmpwalk}. */
record RecordingName(String file, String context, boolean isWalk) {
    /** Editors and rsync keep their drafts in files that start with a dot. */
    private static final Pattern NAME = Pattern.compile("(?i)[^.][^@]*(?:@(.*))?\\.snmp(rec|walk)");

    static Optional<RecordingName> of(Path path) {
        String file = String.valueOf(path.getFileName());
        Matcher name = NAME.matcher(file);
        if (!name.matches()) {
            return Optional.empty();
        }
        return Optional.of(new RecordingName(
                file, Objects.toString(name.group(1), ""), name.group(2).equalsIgnoreCase("walk")));
    }

    @Override
    public String toString() {
        return file;
    }
}
