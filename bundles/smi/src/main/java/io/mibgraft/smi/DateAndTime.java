package io.mibgraft.smi;

import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** The DateAndTime convention of RFC 2579. */
final class DateAndTime {
    private static final int NANOS_PER_DECISECOND = 100_000_000;
    private static final int MAX_OFFSET_MINUTES = 14 * 60 - 1;

    private DateAndTime() {}

    static Syntax<OffsetDateTime> syntax() {
        return Strings.octets("DateAndTime", List.of(new Range(8, 8), new Range(11, 11)))
                .map(DateAndTime::write, DateAndTime::read)
                .withDisplayHint("2d-1d-1d,1d:1d:1d.1d,1a1d:1d");
    }

    private static byte[] write(OffsetDateTime time) {
        int offsetSeconds = time.getOffset().getTotalSeconds();
        int minutes = Math.abs(offsetSeconds) / 60;
        if (minutes > MAX_OFFSET_MINUTES || offsetSeconds % 60 != 0) {
            return write(time.withOffsetSameInstant(ZoneOffset.UTC));
        }
        if (time.getYear() < 0 || time.getYear() > 0xFFFF) {
            throw new IllegalArgumentException("DateAndTime has the years 0 to 65535, found " + time.getYear());
        }
        return ByteBuffer.allocate(11)
                .putShort((short) time.getYear())
                .put((byte) time.getMonthValue())
                .put((byte) time.getDayOfMonth())
                .put((byte) time.getHour())
                .put((byte) time.getMinute())
                .put((byte) time.getSecond())
                .put((byte) (time.getNano() / NANOS_PER_DECISECOND))
                .put((byte) (offsetSeconds < 0 ? '-' : '+'))
                .put((byte) (minutes / 60))
                .put((byte) (minutes % 60))
                .array();
    }

    private static OffsetDateTime read(byte[] bytes) {
        if (bytes[7] < 0 || bytes[7] > 9) {
            throw new IllegalArgumentException("deci-seconds are from 0 to 9, found " + (bytes[7] & 0xFF));
        }
        int year = Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort());
        int second = bytes[6] == 60 ? 59 : bytes[6]; // java.time has no leap second
        LocalDateTime local =
                LocalDateTime.of(year, bytes[2], bytes[3], bytes[4], bytes[5], second, bytes[7] * NANOS_PER_DECISECOND);
        if (bytes.length == 8) {
            return local.atZone(ZoneId.systemDefault()).toOffsetDateTime();
        }
        int sign = switch (bytes[8]) {
            case '+' -> 1;
            case '-' -> -1;
            default -> throw new IllegalArgumentException("the direction from UTC is neither + nor -");
        };
        return local.atOffset(ZoneOffset.ofHoursMinutes(sign * (bytes[9] & 0xFF), sign * (bytes[10] & 0xFF)));
    }
}
