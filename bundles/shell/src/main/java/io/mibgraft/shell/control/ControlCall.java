package io.mibgraft.shell.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.common.log.Printable;
import io.mibgraft.shell.internal.AgentxCommand;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.security.PrivilegedAction;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.apache.karaf.shell.support.CommandException;

/** One command from {@code bin/mibgraft-ctl}. Whoever can open the socket owns the process, and so has the console's roles. */
final class ControlCall {
    private static final int FAILED = 1;
    private static final int MISUSED = 2;
    private static final Duration PAUSE = Duration.ofMillis(50);

    private final SocketChannel client;
    private final SessionFactory shell;
    private final Executor threads;
    private final Instant settled;
    private final PrintStream out = new PrintStream(new Frames(ControlProtocol.OUTPUT), true, UTF_8);
    private final PrintStream err = new PrintStream(new Frames(ControlProtocol.ERRORS), true, UTF_8);

    /** Until {@code settled}, a command that is missing is waited for. */
    ControlCall(SocketChannel client, SessionFactory shell, Executor threads, Instant settled) {
        this.settled = settled;
        this.client = client;
        this.shell = shell;
        this.threads = threads;
    }

    void run() throws IOException {
        DataInputStream request = new DataInputStream(Channels.newInputStream(client));
        int count = request.readInt();
        List<String> words = new ArrayList<>();
        while (words.size() < Math.min(count, ControlProtocol.MAX_WORDS)) {
            words.add(request.readUTF());
        }
        int status = count < 1 || count > words.size()
                ? fail(MISUSED, "a command has at most " + ControlProtocol.MAX_WORDS + " arguments")
                : runAsOwner(Path.of(words.get(0)), words.subList(1, words.size()));
        send(ControlProtocol.STATUS, status, ByteBuffer.allocate(0));
    }

    /** The shell shows each user only the commands of its roles. */
    private int runAsOwner(Path folder, List<String> words) {
        Subject owner = new Subject();
        owner.getPrincipals().addAll(List.of(new RolePrincipal("admin"), new RolePrincipal("viewer")));
        return Subject.doAs(owner, (PrivilegedAction<Integer>) () -> run(folder, words));
    }

    private int run(Path folder, List<String> words) {
        String name = words.isEmpty() ? "" : words.get(0).replaceFirst("^agentx:", "");
        SortedMap<String, String> commands = commands();
        // The commands come a moment after the socket, while the daemon starts.
        while (!commands.containsKey(name)
                && Instant.now().isBefore(settled)
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(PAUSE.toNanos());
            commands = commands();
        }
        if (name.matches("|help|-h|--help")) {
            out.println("Usage: mibgraft-ctl COMMAND [ARGUMENTS]; --help after a command describes it.");
            commands.forEach((command, description) -> out.printf("  %-12s %s%n", command, description));
            return name.isEmpty() ? MISUSED : 0;
        } else if (!commands.containsKey(name)) {
            return fail(
                    MISUSED,
                    "there is no command " + name + "; the commands are " + String.join(", ", commands.keySet()));
        }
        return execute(name, words.subList(1, words.size()), folder);
    }

    private SortedMap<String, String> commands() {
        return shell.getRegistry().getCommands().stream()
                .filter(command -> command.getScope().equals("agentx"))
                .collect(Collectors.toMap(
                        Command::getName, Command::getDescription, (first, same) -> first, TreeMap::new));
    }

    /** Each argument goes in as a variable, so that the shell reads no quote, pipe or second command in it. */
    private int execute(String name, List<String> arguments, Path folder) {
        try (Session session = shell.create(InputStream.nullInputStream(), out, err)) {
            threads.execute(() -> endWithClient(session));
            session.put(AgentxCommand.FOLDER, folder);
            StringBuilder line = new StringBuilder("agentx:" + name);
            for (int i = 0; i < arguments.size(); i++) {
                session.put("argument" + i, arguments.get(i));
                line.append(" $argument").append(i);
            }
            session.execute(line);
            return session.get(AgentxCommand.FAILED) == null ? 0 : FAILED;
        } catch (CommandException e) {
            return fail(MISUSED, String.valueOf(e.getMessage()));
        } catch (Exception e) {
            return fail(FAILED, Objects.toString(e.getMessage(), e.toString()));
        }
    }

    /** Closing the session interrupts a command such as trace. */
    private void endWithClient(Session session) {
        try (session) {
            client.read(ByteBuffer.allocate(1));
        } catch (IOException ended) {
            // The command has ended first.
        }
    }

    private int fail(int status, String cause) {
        err.println("mibgraft-ctl: " + Printable.of(cause));
        return status;
    }

    private synchronized void send(int kind, int number, ByteBuffer bytes) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(5 + bytes.remaining())
                .put((byte) kind)
                .putInt(number)
                .put(bytes)
                .flip();
        while (frame.hasRemaining()) {
            client.write(frame);
        }
    }

    private final class Frames extends OutputStream {
        private final int kind;

        Frames(int kind) {
            this.kind = kind;
        }

        @Override
        public void write(int octet) throws IOException {
            write(new byte[] {(byte) octet}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            send(kind, length, ByteBuffer.wrap(bytes, offset, length));
        }
    }
}
