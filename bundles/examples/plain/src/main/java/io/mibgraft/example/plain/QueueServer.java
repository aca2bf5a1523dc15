package io.mibgraft.example.plain;

import io.mibgraft.embedded.Mibgraft;
import io.mibgraft.example.queues.QueueMib;
import java.io.IOException;

/** Serves the queues through the master at the address in its argument, until its input ends. */
public final class QueueServer {
    private QueueServer() {}

    public static void main(String[] arguments) throws IOException {
        String address = arguments.length > 0 ? arguments[0] : "/var/agentx/master";
        try (Mibgraft agent = Mibgraft.subagent(address)) {
            agent.publish(new QueueMib());
            System.in.readAllBytes();
        }
    }
}
