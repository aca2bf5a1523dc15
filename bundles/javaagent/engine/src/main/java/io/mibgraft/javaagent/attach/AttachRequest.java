package io.mibgraft.javaagent.attach;

import io.mibgraft.common.log.Printable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What the attach tool asks of the agent. The JDK's attach mechanism carries no answer, so both go through files, in a
 * folder that only their common user can open.
 *
 * @param doctor whether only to examine, and to start nothing
 * @param argument the agent's options, or for the doctor a copy of snmpd.conf; it may be empty
 * @param folder where relative paths start
 */
public record AttachRequest(boolean doctor, String argument, Path folder) {
    /** The agent's answer. */
    public record Reply(boolean served, List<String> lines) {}

    private static final String REQUEST = "request";
    private static final String REPLY = "reply";

    void write(Path exchange) throws IOException {
        Files.writeString(exchange.resolve(REQUEST), doctor + "\0" + argument + "\0" + folder);
    }

    /** Answers the request in a folder. */
    public static void answer(Path exchange, Function<AttachRequest, Reply> agent) throws IOException {
        String[] parts = Files.readString(exchange.resolve(REQUEST)).split("\0", 3);
        Reply reply;
        try {
            reply = agent.apply(new AttachRequest(Boolean.parseBoolean(parts[0]), parts[1], Path.of(parts[2])));
        } catch (RuntimeException e) {
            reply = new Reply(false, List.of("The agent has failed: " + Printable.of(e)));
        }
        Path whole = Files.writeString(
                exchange.resolve(REPLY + ".part"), reply.served() + "\n" + String.join("\n", reply.lines()));
        Files.move(whole, exchange.resolve(REPLY), StandardCopyOption.ATOMIC_MOVE);
    }

    static Optional<Reply> replyIn(Path exchange) throws IOException {
        if (!Files.exists(exchange.resolve(REPLY))) {
            return Optional.empty();
        }
        List<String> lines = Files.readAllLines(exchange.resolve(REPLY));
        return Optional.of(new Reply(Boolean.parseBoolean(lines.get(0)), lines.subList(1, lines.size())));
    }
}
