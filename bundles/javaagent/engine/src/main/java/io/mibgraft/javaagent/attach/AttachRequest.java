package io.mibgraft.javaagent.attach;

import io.mibgraft.common.log.Printable;
import io.mibgraft.javaagent.engine.AgentOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the attach tool asks of the agent. The JDK's attach mechanism carries no answer, so both go through files, in a
 * folder that only their common user can open.
 *
 * @param doctor present if the agent is only to be examined, with the path of a copy of snmpd.conf or an empty text
 */
public record AttachRequest(AgentOptions options, Optional<String> doctor) {
    /** The agent's answer. */
    public record AgentReply(boolean served, List<String> lines) {}

    private static final String REQUEST = "request";
    private static final String REPLY = "reply";

    void write(Path exchange) throws IOException {
        Files.writeString(
                exchange.resolve(REQUEST),
                Stream.of(options.agentx(), options.conf(), options.etc(), options.context(), options.log(), doctor)
                        .map(part -> part.map(value -> "=" + value).orElse(""))
                        .collect(Collectors.joining("\0")));
    }

    /** Answers the request in a folder. */
    public static void answer(Path exchange, Function<AttachRequest, AgentReply> agent) throws IOException {
        List<Optional<String>> parts = Arrays.stream(
                        Files.readString(exchange.resolve(REQUEST)).split("\0", -1))
                .map(part -> Optional.of(part).filter(text -> !text.isEmpty()).map(text -> text.substring(1)))
                .toList();
        AgentReply reply;
        try {
            reply = agent.apply(new AttachRequest(
                    new AgentOptions(
                            parts.get(0),
                            parts.get(1).map(Path::of),
                            parts.get(2).map(Path::of),
                            parts.get(3),
                            parts.get(4).map(Path::of)),
                    parts.get(5)));
        } catch (RuntimeException e) {
            reply = new AgentReply(false, List.of("The agent has failed: " + Printable.of(e)));
        }
        Path whole = Files.writeString(
                exchange.resolve(REPLY + ".part"), reply.served() + "\n" + String.join("\n", reply.lines()));
        Files.move(whole, exchange.resolve(REPLY), StandardCopyOption.ATOMIC_MOVE);
    }

    static Optional<AgentReply> replyIn(Path exchange) throws IOException {
        if (!Files.exists(exchange.resolve(REPLY))) {
            return Optional.empty();
        }
        List<String> lines = Files.readAllLines(exchange.resolve(REPLY));
        return Optional.of(new AgentReply(Boolean.parseBoolean(lines.get(0)), lines.subList(1, lines.size())));
    }
}
