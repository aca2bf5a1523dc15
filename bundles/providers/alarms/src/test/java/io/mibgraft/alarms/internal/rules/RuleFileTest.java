package io.mibgraft.alarms.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.alarms.internal.Notified;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleFileTest {
    @Test
    void letterCaseAndSpacesMakeNoDifference() {
        Rule.ValueRule tidy = (Rule.ValueRule) Notified.ruleOf("r.when = rate(a) / b >= 90%\nr.severity = minor");
        Rule.ValueRule other = (Rule.ValueRule) Notified.ruleOf("r.WHEN = RATE ( a.0 )/b>=90 %\nr.Severity = MINOR ");
        assertThat(other).usingRecursiveComparison().ignoringFields("summary").isEqualTo(tidy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
r.when = a | r.when: expected one of > >= < <= == != at the end
r.when = a > | r.when: expected a number, a label
r.when = a > 1 and b > 2 | r.when: expected the end, found "and b > 2"
r.when = a > 1,5 | r.when: expected the end, found ",5"
r.when = rate(a > 1 | r.when: expected ), found "> 1"
r.when = a > "x" | r.when: a text is compared with an object itself
r.when = 1 < a | r.when: expected an object's name
r.until = absent() | r.until: expected an object's name
r.for = 5s | r.for: expected milliseconds
r.every = 10 | r.every: expected milliseconds, from 100
r.severity = fatal | r.severity: expected one of [indeterminate, critical, major, minor, warning]
r.wehn = a | r.wehn: this kind of rule has the keys
s.for = 1 | s.when: it is missing
heartbeat = 1000 | heartbeat: expected RULE.KEY
s.logFile = app.log | s.matches: it is missing
s.logLevel = loud | s.logLevel: expected one of
s.logger = a\\ns.matches = ( | s.matches: not a regular expression
""")
    void aFaultNamesItsKeyAndCause(String lines, String message) {
        assertThatThrownBy(() -> Notified.ruleOf("r.when = a > 1\n" + lines.replace("\\n", "\n")))
                .hasMessageStartingWith(message);
    }

    @Test
    void rulesAndTheirValuesHaveLimits() {
        assertThatThrownBy(() -> Notified.ruleOf("r.when = a > " + "1".repeat(1000)))
                .hasMessageContaining("over 1000 characters");
        assertThatThrownBy(() -> Notified.ruleOf(IntStream.rangeClosed(0, 1000)
                        .mapToObj(i -> "r" + i + ".when = a > 1")
                        .collect(Collectors.joining("\n"))))
                .hasMessageContaining("over 1000 rules");
    }
}
