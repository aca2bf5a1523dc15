package io.mibgraft.recording.internal;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value.OctetString;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * With MIBs loaded, snmpwalk prints some binary strings as text. This gives back the bytes where a loaded MIB
 * has the DISPLAY-HINT, and of the standard objects that have one; any other object could really hold such text.
 */
final class DisplayHints {
    /** ifPhysAddress, atPhysAddress, ipNetToMediaPhysAddress, ipNetToPhysicalPhysAddress and two of BRIDGE-MIB. */
    private static final List<Oid> PHYS_ADDRESSES =
            underMib2("2.2.1.6", "3.1.1.2", "4.22.1.2", "4.35.1.4", "17.1.1", "17.4.3.1.1");

    /** hrSystemDate, the two backup dates of hrFSTable, and hrSWInstalledDate. */
    private static final List<Oid> DATES = underMib2("25.1.2", "25.3.8.1.8", "25.3.8.1.9", "25.6.3.1.5");

    private static final Pattern PHYS_ADDRESS = Pattern.compile("\\p{XDigit}{1,2}(:\\p{XDigit}{1,2}){1,31}");
    private static final Pattern DATE = Pattern.compile(
            "(\\d{1,5})-(\\d\\d?)-(\\d\\d?),(\\d\\d?):(\\d\\d?):(\\d\\d?)\\.(\\d)(?:,([+-])(\\d\\d?):(\\d\\d?))?");

    private DisplayHints() {}

    private static List<Oid> underMib2(String... objects) {
        return Arrays.stream(objects).map(Oid::parse).map(Oid.MIB_2::append).toList();
    }

    static Optional<OctetString> undo(Oid name, String hint, String text) {
        if (hint.matches("[12][dx][.:](\\d[dx][.:]?)+")) {
            return address(hint, text);
        }
        if ((hint.equals("1x:") || PHYS_ADDRESSES.stream().anyMatch(object -> object.contains(name)))
                && PHYS_ADDRESS.matcher(text).matches()) {
            return Optional.of(Literals.hex(text.replaceAll("\\b(\\w)\\b", "0$1")));
        }
        Matcher date = DATE.matcher(text);
        if ((!hint.equals(Syntax.DATE_AND_TIME.displayHint())
                        && DATES.stream().noneMatch(object -> object.contains(name)))
                || !date.matches()) {
            return Optional.empty();
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(Integer.parseInt(date.group(1)) >> 8);
        for (int field = 1; field <= date.groupCount() && date.group(field) != null; field++) {
            bytes.write(field == 8 ? date.group(field).charAt(0) : Integer.parseInt(date.group(field)));
        }
        return Optional.of(OctetString.of(bytes.toByteArray()));
    }

    /** Undoes a hint of numbers alone, such as {@code 1d.1d.1d.1d}. */
    private static Optional<OctetString> address(String hint, String text) {
        String[] formats = hint.split("[.:]", -1);
        String[] fields = text.split("[.:]", -1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int i = 0; i < formats.length; i++) {
            if (fields.length != formats.length
                    || !formats[i].matches("[12][dx]")
                    || !fields[i].matches(formats[i].endsWith("x") ? "\\p{XDigit}{1,4}" : "\\d{1,5}")) {
                return Optional.empty();
            }
            int number = Integer.parseInt(fields[i], formats[i].endsWith("x") ? 16 : 10);
            if (formats[i].startsWith("2")) {
                bytes.write(number >> 8);
            }
            bytes.write(number);
        }
        return Optional.of(OctetString.of(bytes.toByteArray()));
    }
}
