package io.mibgraft.alarms.internal.rules;

import java.math.BigDecimal;
import java.util.Optional;

/** What {@code when} or {@code until} says. */
public sealed interface Condition {
    /**
     * A served object.
     *
     * @param row the one row that is meant, as in {@code queueDepth[orders]}
     */
    record ObjectRef(String name, Optional<String> row) {}

    /** The right side of a comparison. */
    sealed interface Limit {}

    /** An object's value, or with {@code rate} its change in a second. As a limit, a bare name may also be a label. */
    record Operand(ObjectRef object, boolean rate) implements Limit {}

    record NumberLimit(BigDecimal number, boolean percent) implements Limit {}

    record TextLimit(String text) implements Limit {}

    enum Operator {
        AT_MOST("<="),
        AT_LEAST(">="),
        EQUAL("=="),
        NOT_EQUAL("!="),
        BELOW("<"),
        ABOVE(">");

        final String sign;

        Operator(String sign) {
            this.sign = sign;
        }

        public boolean orders() {
            return this != EQUAL && this != NOT_EQUAL;
        }

        /** Takes the result of a {@code compareTo}. */
        public boolean holds(int order) {
            return switch (this) {
                case AT_MOST -> order <= 0;
                case AT_LEAST -> order >= 0;
                case EQUAL -> order == 0;
                case NOT_EQUAL -> order != 0;
                case BELOW -> order < 0;
                case ABOVE -> order > 0;
            };
        }
    }

    record Absent(ObjectRef object) implements Condition {}

    record Comparison(Operand left, Optional<Operand> divisor, Operator operator, Limit limit) implements Condition {}
}
