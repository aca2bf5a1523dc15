package io.mibgraft.smi;

import static java.util.Objects.requireNonNull;

/** A variable binding: the name of an instance, and its value. */
public record VarBind(Oid name, Value value) {
    public VarBind {
        requireNonNull(name, "name");
        requireNonNull(value, "value");
    }

    /** Returns one line that is safe to log, such as {@code 1.3.6.1.2.1.1.7.0 = Integer 72}. */
    @Override
    public String toString() {
        String content = switch (value.type()) {
            case INTEGER -> " " + ((Value.Integer32) value).value();
            case OCTET_STRING, IP_ADDRESS -> " " + value;
            case OBJECT_IDENTIFIER -> " " + ((Value.ObjectIdentifier) value).value();
            case COUNTER32 -> " " + ((Value.Counter32) value).value();
            case GAUGE32 -> " " + ((Value.Gauge32) value).value();
            case TIME_TICKS -> " " + ((Value.TimeTicks) value).value();
            case OPAQUE -> " " + ((Value.Opaque) value).octets();
            case COUNTER64 -> " " + Long.toUnsignedString(((Value.Counter64) value).value());
            case NULL, NO_SUCH_OBJECT, NO_SUCH_INSTANCE, END_OF_MIB_VIEW -> "";
        };
        return name + " = " + value.type() + content;
    }
}
