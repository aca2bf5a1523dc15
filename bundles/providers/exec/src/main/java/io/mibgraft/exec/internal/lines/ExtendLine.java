package io.mibgraft.exec.internal.lines;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A line of extend, extend-sh, exec or sh.
 *
 * @param arguments as they were written
 * @param cacheTime in seconds, or -1 to run the script for each value
 * @param inExtTable whether it is exec or sh, which have a row in extTable too
 */
public record ExtendLine(
        Oid root, String name, String program, String arguments, boolean shell, int cacheTime, boolean inExtTable) {
    public static final Oid NS_EXTEND = Oid.ENTERPRISES.append(8072, 1, 3, 2);
    public static final Oid EXT_TABLE = Oid.ENTERPRISES.append(2021, 8);

    /** Returns the program and its arguments as one text. */
    public String commandLine() {
        return arguments.isEmpty() ? program : program + " " + arguments;
    }

    /** Returns the words that start the script. */
    public List<String> command() {
        return shell ? List.of("/bin/sh", "-c", commandLine()) : Words.of(commandLine());
    }

    /** Returns the index of its rows in the nsExtend tables. */
    public Oid index() {
        byte[] bytes = Value.OctetString.of(name).bytes();
        return Oid.of(bytes.length)
                .append(IntStream.range(0, bytes.length)
                        .mapToLong(i -> bytes[i] & 0xFF)
                        .toArray());
    }
}
