package io.mibgraft.recording.internal;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value.OctetString;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * With MIBs loaded, snmpwalk prints some binary strings as text. This gives back the bytes of the standard objects that
 * it does this to; any other object could really hold such text.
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

    static Optional<OctetString> undo(Oid name, String text) {
        if (PHYS_ADDRESSES.stream().anyMatch(object -> object.contains(name))
                && PHYS_ADDRESS.matcher(text).matches()) {
            return Optional.of(Literals.hex(text.replaceAll("\\b(\\w)\\b", "0$1")));
        }
        Matcher date = DATE.matcher(text);
        if (DATES.stream().noneMatch(object -> object.contains(name)) || !date.matches()) {
            return Optional.empty();
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(Integer.parseInt(date.group(1)) >> 8);
        for (int field = 1; field <= date.groupCount() && date.group(field) != null; field++) {
            bytes.write(field == 8 ? date.group(field).charAt(0) : Integer.parseInt(date.group(field)));
        }
        return Optional.of(OctetString.of(bytes.toByteArray()));
    }
}
