package io.mibgraft.jmx.internal.rmi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.net.SocketException;
import javax.management.JMException;
import javax.management.ObjectName;

/** Lets the fuzzer reach the reader of another JVM's replies. */
public final class ReplyProbe {
    private ReplyProbe() {}

    /** Anything but an IOException is a find, and so is an object of a class outside the JDK. */
    public static void read(byte[] input) {
        try (ReplyStream reply = new ReplyStream(new ByteArrayInputStream(input))) {
            reply.accept(ReplyStream.VALUES, Object.class);
            reply.readValue();
            assertThat(reply.seen)
                    .allMatch(object -> object == null
                            || object.getClass().getName().matches("\\[.*|javax?\\..*|io\\.mibgraft\\.jmx\\..*"));
        } catch (IOException own) {
            assertThat(own).isNotInstanceOf(SocketException.class);
        }
    }

    public static byte[] example() throws IOException, JMException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(ManagementFactory.getPlatformMBeanServer()
                    .getAttributes(
                            new ObjectName("java.lang:type=Memory"), new String[] {"HeapMemoryUsage", "ObjectName"}));
        }
        return bytes.toByteArray();
    }
}
