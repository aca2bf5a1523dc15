package io.mibgraft.smi;

import java.util.List;
import java.util.Optional;

/** The 13 kinds of {@link Value}. */
public enum ValueType {
    INTEGER(2, "Integer"),
    OCTET_STRING(4, "OctetString"),
    NULL(5, "Null"),
    OBJECT_IDENTIFIER(6, "OID"),
    IP_ADDRESS(64, "IpAddress"),
    COUNTER32(65, "Counter32"),
    GAUGE32(66, "Gauge32"),
    TIME_TICKS(67, "TimeTicks"),
    OPAQUE(68, "Opaque"),
    COUNTER64(70, "Counter64"),
    NO_SUCH_OBJECT(128, "noSuchObject"),
    NO_SUCH_INSTANCE(129, "noSuchInstance"),
    END_OF_MIB_VIEW(130, "endOfMibView");

    private static final List<ValueType> ALL = List.of(values());

    private final int tag;
    private final String label;

    ValueType(int tag, String label) {
        this.tag = tag;
        this.label = label;
    }

    /** Returns the type with this tag, if there is one. */
    public static Optional<ValueType> ofTag(int tag) {
        for (ValueType type : ALL) {
            if (type.tag == tag) {
                return Optional.of(type);
            }
        }
        return Optional.empty();
    }

    /** Returns the number that stands for this type in BER and in AgentX. */
    public int tag() {
        return tag;
    }

    /** Tells whether this is one of the three markers that say why there is no value. */
    public boolean isException() {
        return tag >= NO_SUCH_OBJECT.tag;
    }

    @Override
    public String toString() {
        return label;
    }
}
