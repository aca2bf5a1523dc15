package io.mibgraft.shell.control;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UTFDataFormatException;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** The main class of {@code bin/mibgraft-ctl}. Its first argument is the socket. */
public final class ControlClient {
    /** As for an init script's status: the program is not running. */
    private static final int UNREACHABLE = 3;

    private static final int PATIENCE_MILLIS = 30_000;
    private static final int PAUSE_MILLIS = 100;

    private ControlClient() {}

    public static void main(String[] arguments) throws InterruptedException {
        Path socket = Path.of(arguments[0]);
        try (SocketChannel channel = connect(socket)) {
            DataOutputStream request =
                    new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)));
            request.writeInt(arguments.length);
            request.writeUTF(Path.of("").toAbsolutePath().toString());
            for (int i = 1; i < arguments.length; i++) {
                request.writeUTF(arguments[i]);
            }
            request.flush();
            System.exit(relay(new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)))));
        } catch (IOException e) {
            System.err.println("mibgraft-ctl: " + causeOf(e, socket));
            System.exit(UNREACHABLE);
        }
    }

    /** A daemon that is still starting is waited for. */
    private static SocketChannel connect(Path socket) throws IOException, InterruptedException {
        for (int waited = 0; ; waited += PAUSE_MILLIS) {
            SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
            try {
                ControlProtocol.at(socket, channel::connect);
                return channel;
            } catch (SocketException e) {
                channel.close();
                if (isDenied(e) || waited >= PATIENCE_MILLIS || !isRunning(socket)) {
                    throw e;
                }
                Thread.sleep(PAUSE_MILLIS);
            }
        }
    }

    /** The launcher holds a lock on this file. Trying to take it could keep a daemon from starting, so its process ID is read. */
    private static boolean isRunning(Path socket) {
        try {
            Path lock = requireNonNull(socket.toAbsolutePath().getParent()).resolveSibling("mibgraft.lock");
            return ProcessHandle.of(Long.parseLong(Files.readString(lock).strip()))
                    .filter(daemon -> daemon.info().command().orElse("java").endsWith("java"))
                    .isPresent();
        } catch (IOException | NumberFormatException e) {
            return false;
        }
    }

    private static int relay(DataInputStream answer) throws IOException {
        while (true) {
            int kind = answer.readByte();
            int number = answer.readInt();
            if (kind == ControlProtocol.STATUS) {
                return number;
            }
            PrintStream out = kind == ControlProtocol.OUTPUT ? System.out : System.err;
            out.write(answer.readNBytes(number));
            if (out.checkError()) {
                return 1;
            } // the reader of a pipe has gone
        }
    }

    private static boolean isDenied(IOException failure) {
        return String.valueOf(failure.getMessage()).contains("Permission denied");
    }

    private static String causeOf(IOException failure, Path socket) {
        if (failure instanceof UTFDataFormatException) {
            return "an argument is over 64 KB";
        } else if (failure instanceof EOFException) {
            return "the daemon has closed the connection";
        }
        return isDenied(failure)
                ? "only the daemon's user and root may open " + socket + "; run this with sudo"
                : "no daemon answers at " + socket + " (" + failure.getMessage()
                        + "); start it, or set KARAF_DATA to its data folder";
    }
}
