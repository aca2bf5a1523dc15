package io.mibgraft.alarms.internal.rules;

import io.mibgraft.alarms.internal.rules.Condition.Absent;
import io.mibgraft.alarms.internal.rules.Condition.Comparison;
import io.mibgraft.alarms.internal.rules.Condition.Limit;
import io.mibgraft.alarms.internal.rules.Condition.NumberLimit;
import io.mibgraft.alarms.internal.rules.Condition.ObjectRef;
import io.mibgraft.alarms.internal.rules.Condition.Operand;
import io.mibgraft.alarms.internal.rules.Condition.Operator;
import io.mibgraft.alarms.internal.rules.Condition.TextLimit;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a {@link Condition}. Faults are {@link IllegalArgumentException}s that say what was expected, and where. */
final class ConditionParser {
    private static final Pattern SPACE = Pattern.compile("[\\s\u00A0]*");
    private static final Pattern OBJECT =
            Pattern.compile("((?:[A-Z][\\w-]*::)?[A-Za-z][A-Za-z0-9-]*)(?:\\.0\\b|\\[(.*?)\\](?!\\[))?");
    private static final Pattern NUMBER = Pattern.compile("([+-]?[0-9]{1,30}(?:\\.[0-9]{1,30})?)\\s*(%)?");
    private static final Pattern TEXT = Pattern.compile("\"([^\"]*)\"|'([^']*)'");

    private final String text;
    private int position;

    private ConditionParser(String text) {
        this.text = text;
    }

    static Condition parse(String text) {
        ConditionParser parser = new ConditionParser(text);
        Condition condition = parser.takeCall("absent") ? new Absent(parser.argument()) : parser.comparison();
        if (parser.take(Pattern.compile("\\z")).isEmpty()) {
            throw parser.expected("the end");
        }
        return condition;
    }

    private Comparison comparison() {
        Operand left = operand();
        Optional<Operand> divisor = take("/") ? Optional.of(operand()) : Optional.empty();
        Operator operator = operator();
        Limit limit = take(NUMBER)
                .<Limit>map(found -> new NumberLimit(new BigDecimal(found.group(1)), found.group(2) != null))
                .or(() -> take(TEXT).map(found -> new TextLimit(Objects.toString(found.group(1), found.group(2)))))
                .or(() -> anyOperand().map(found -> found))
                .orElseThrow(() -> expected("a number, a label, a text in quotes or an object"));
        if (limit instanceof TextLimit && (operator.orders() || left.rate() || divisor.isPresent())) {
            throw new IllegalArgumentException("a text is compared with an object itself, by == or !=");
        }
        return new Comparison(left, divisor, operator, limit);
    }

    private Operator operator() {
        for (Operator operator : Operator.values()) {
            if (take(operator.sign)) {
                return operator;
            }
        }
        if (take("=")) {
            return Operator.EQUAL;
        }
        throw expected("one of > >= < <= == !=");
    }

    private Operand operand() {
        return anyOperand().orElseThrow(() -> expected("an object's name"));
    }

    private Optional<Operand> anyOperand() {
        return takeCall("rate")
                ? Optional.of(new Operand(argument(), true))
                : reference().map(object -> new Operand(object, false));
    }

    private Optional<ObjectRef> reference() {
        return take(OBJECT).map(found -> new ObjectRef(found.group(1), Optional.ofNullable(found.group(2))));
    }

    private ObjectRef argument() {
        ObjectRef object = reference().orElseThrow(() -> expected("an object's name"));
        if (!take(")")) {
            throw expected(")");
        }
        return object;
    }

    private boolean takeCall(String function) {
        return take(Pattern.compile("(?i)" + function + "\\s*\\(")).isPresent();
    }

    private boolean take(String sign) {
        return take(Pattern.compile(Pattern.quote(sign))).isPresent();
    }

    private Optional<MatchResult> take(Pattern token) {
        Matcher matcher = SPACE.matcher(text).region(position, text.length());
        position = matcher.lookingAt() ? matcher.end() : position;
        if (!matcher.usePattern(token).region(position, text.length()).lookingAt()) {
            return Optional.empty();
        }
        position = matcher.end();
        return Optional.of(matcher.toMatchResult());
    }

    private IllegalArgumentException expected(String what) {
        return new IllegalArgumentException("expected " + what
                + (position == text.length() ? " at the end" : ", found \"" + text.substring(position) + "\""));
    }
}
