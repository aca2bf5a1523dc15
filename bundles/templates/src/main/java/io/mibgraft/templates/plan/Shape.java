package io.mibgraft.templates.plan;

import io.mibgraft.mib.read.MibNode;
import io.mibgraft.mib.read.Type;
import io.mibgraft.smi.ValueType;

/** What a value looks like to a poller. */
public enum Shape {
    INTEGER,
    FLOAT,
    DOUBLE,
    ENUMERATION,
    TEXT,
    BYTES,
    MAC_ADDRESS,
    IP_ADDRESS,
    INET_ADDRESS,
    DATE,
    BITS,
    OID,
    /** An Opaque of unknown content, or an unknown type. */
    UNREADABLE;

    public static Shape of(MibNode object) {
        return object.type()
                .map(type -> switch (type.syntax().type()) {
                    case INTEGER, GAUGE32 -> type.syntax().labels().isEmpty() ? INTEGER : ENUMERATION;
                    case COUNTER32, COUNTER64, TIME_TICKS -> INTEGER;
                    case OPAQUE -> type.is("Float") ? FLOAT : type.is("Double") ? DOUBLE : UNREADABLE;
                    case OCTET_STRING -> ofString(object, type);
                    case IP_ADDRESS -> IP_ADDRESS;
                    case OBJECT_IDENTIFIER -> OID;
                    default -> UNREADABLE;
                })
                .orElse(UNREADABLE);
    }

    private static Shape ofString(MibNode object, Type type) {
        if (type.isBits()) {
            return BITS;
        } else if (type.is("DateAndTime")) {
            return DATE;
        } else if (type.is("InetAddress")) {
            return INET_ADDRESS;
        } else if (type.syntax().displayHint().equals("1x:") && fixedSizeOf(object) == 6) {
            return MAC_ADDRESS;
        }
        // SMIv1 has no DISPLAY-HINT, so there only the names tell.
        return type.isText()
                        || type.conventions().stream().anyMatch(name -> name.endsWith("DisplayString"))
                        || (type.syntax().displayHint().isEmpty() && RowNames.rankOf(object) < RowNames.ANY_TEXT)
                ? TEXT
                : BYTES;
    }

    /** Returns the length of a string that can have only one, or else 0. In an index, such a string has no length before it. */
    public static int fixedSizeOf(MibNode object) {
        return object.type()
                .map(Type::syntax)
                .filter(syntax -> syntax.type() == ValueType.OCTET_STRING
                        && syntax.ranges().size() == 1)
                .map(syntax -> syntax.ranges().get(0))
                .filter(size -> size.min() == size.max())
                .map(size -> (int) size.min())
                .orElse(0);
    }

    /** Tells whether it is SMIv1's NetworkAddress. In an index, that has a number for its family before the address. */
    public static boolean hasFamily(MibNode object) {
        return object.type().filter(type -> type.is("NetworkAddress")).isPresent();
    }

    public boolean isNumber() {
        return this == INTEGER || this == FLOAT || this == DOUBLE;
    }
}
