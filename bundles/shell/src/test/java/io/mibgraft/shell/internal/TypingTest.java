package io.mibgraft.shell.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.api.Mib;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.karaf.shell.api.console.CommandLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypingTest {
    @ParameterizedTest
    @CsvSource({"192.0.2.1, 192.0.2.1", "2001:db8::1234:5, 2001:db8:0:0:0:0:1234:5"})
    void anAddressIsReadAsItIsPrinted(String typed, String printed) {
        assertThat(Values.format(Optional.of(Syntax.INET_ADDRESS), Values.parse(Syntax.INET_ADDRESS, typed)))
                .isEqualTo(printed);
        assertThatThrownBy(() -> Values.parse(Syntax.INET_ADDRESS, typed + "z")).hasMessageContaining("is not a");
    }

    @Test
    void tabCompletesTheNamesThatAreServed() {
        Mib mib = Mib.module("A-MIB", Oid.of(1, 3, 9))
                .scalar(1, "queueCount", Syntax.GAUGE32, () -> 1)
                .scalar(2, "other", Syntax.GAUGE32, () -> 2)
                .build();
        SubagentMXBean.ProviderStatus provider = new SubagentMXBean.ProviderStatus(
                "A-MIB", "a", "", 127, SubagentMXBean.State.WAITING, "", List.of(), 0, 0, 0);
        NameCompleter completer = new NameCompleter();
        completer.runtime =
                answering(SubagentRuntime.class, Map.of("getProviders", List.of(provider), "mibs", List.of(mib)));
        completer.loaded = answering(MibNames.class, Map.of("names", Set.of("sysName")));
        CommandLine line = answering(
                CommandLine.class,
                Map.of("getCursorArgument", "que", "getArgumentPosition", 3, "getBufferPosition", 14));
        List<String> candidates = new ArrayList<>();
        completer.complete(null, line, candidates);
        assertThat(candidates).map(String::strip).containsExactly("queueCount");
    }

    private static <T> T answering(Class<T> type, Map<String, ?> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> answers.get(method.getName())));
    }
}
