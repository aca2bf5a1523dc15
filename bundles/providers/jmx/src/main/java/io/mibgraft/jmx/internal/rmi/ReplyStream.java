package io.mibgraft.jmx.internal.rmi;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.rmi.server.ObjID;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one reply. It makes objects only of the JDK's classes that the call allows, and skips all others. So that a skipped
 * object does not cost those beside it, the caller takes what it wants from {@link #seen}, and not from their container.
 */
final class ReplyStream extends ObjectInputStream {
    static final int MAX_BYTES = 8 << 20;

    /** What attributes, their descriptions and notifications are made of. */
    static final Pattern VALUES = Pattern.compile("""
java\\.lang\\.(Boolean|Byte|Short|Integer|Long|Float|Double|Character|Number|String|Object|String\\$CaseInsensitiveComparator)
|java\\.math\\.Big(Integer|Decimal) | java\\.time\\.Ser | java\\.util\\.concurrent\\.atomic\\.Atomic(Boolean|Integer|Long)
|java\\.util\\.(Date|EventObject|(Array|Linked)List|(Hash|LinkedHash|Tree)(Map|Set)|Hashtable|Properties|CollSer|Arrays\\$ArrayList
  |Collections\\$(Unmodifiable|Empty)(Collection|List|RandomAccessList|Set|Map))
|javax\\.management\\.(Attribute|ObjectName|MBean(Feature|Attribute)Info|ImmutableDescriptor
  |(AttributeChange|MBeanServer|monitor\\.Monitor|timer\\.Timer)?Notification|remote\\.TargetedNotification
  |modelmbean\\.(ModelMBeanAttributeInfo|DescriptorSupport)
  |openmbean\\.((Open|Simple|Array|Composite|Tabular)Type|(Composite|Tabular)Data(Support)?|OpenMBeanAttributeInfoSupport))
""", Pattern.COMMENTS);

    static final Pattern NAMES = Pattern.compile("javax\\.management\\.ObjectName");
    static final Pattern NOTHING = Pattern.compile("(?!)");

    /** These read the JDK's bytes in place of its classes, which would connect to the host that the bytes name. */
    private static final Map<String, Class<?>> STAND_INS = Map.of(
            "javax.management.remote.rmi.RMIServerImpl_Stub",
            GeneratedStub.class,
            "javax.management.remote.rmi.RMIConnectionImpl_Stub",
            GeneratedStub.class,
            "java.rmi.server.RemoteStub",
            StubBase.class,
            "java.rmi.server.RemoteObjectInvocationHandler",
            StubBase.class,
            "java.rmi.server.RemoteObject",
            ReferenceHolder.class,
            "javax.management.remote.NotificationResult",
            NotificationBatch.class);

    /** The numbers of the oldest notification that the server still has, and of the one after a batch. */
    record NotificationRange(long earliest, long next) {}

    /** The objects that the caller may want, in the order that they were read. */
    final List<Object> seen = new ArrayList<>();

    /** The names of the classes that were skipped, in order. */
    final Set<String> skipped = new LinkedHashSet<>();

    private Pattern allowed = NOTHING;
    private Class<?> wanted = Void.class;

    ReplyStream(InputStream in) throws IOException {
        super(new LimitedInput(in));
        enableResolveObject(true);
        setObjectInputFilter(ObjectInputFilter.Config.createFilter("maxdepth=40;maxarray=200000;maxrefs=500000"));
    }

    /** Sets the classes that may be read, and the type of the objects to put into {@link #seen}. */
    void accept(Pattern classes, Class<?> type) {
        allowed = classes;
        wanted = type;
    }

    /** Returns the whole object, or null if a part of it was skipped. */
    @Nullable
    Object readValue() throws IOException {
        try {
            return readObject();
        } catch (ClassNotFoundException partly) {
            return null;
        } catch (RuntimeException | StackOverflowError e) {
            throw (IOException) new InvalidObjectException(e.toString()).initCause(e);
        }
    }

    @Override
    protected ObjectStreamClass readClassDescriptor() throws IOException, ClassNotFoundException {
        ObjectStreamClass sent = super.readClassDescriptor();
        Class<?> standIn = STAND_INS.get(sent.getName());
        return standIn == null ? sent : ObjectStreamClass.lookup(standIn);
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
        String name = type.getName().replaceFirst("^\\[+L(.*);$", "$1");
        Optional<Class<?>> standIn = STAND_INS.values().stream()
                .filter(own -> own.getName().equals(type.getName()))
                .findFirst();
        if (standIn.isPresent()) {
            return standIn.get();
        } else if (allowed.matcher(name).matches() || name.matches("\\[+[BCDFIJSZ]") || isEnumOfTheJdk(name)) {
            return Class.forName(type.getName(), false, ClassLoader.getPlatformClassLoader());
        }
        skipped.add(name);
        throw new ClassNotFoundException(name);
    }

    private boolean isEnumOfTheJdk(String name) {
        return allowed.equals(VALUES)
                && name.matches("java\\.lang\\.(Enum|Thread\\$State)|java\\.util\\.concurrent\\.TimeUnit");
    }

    @Override
    protected Class<?> resolveProxyClass(String[] interfaces) throws ClassNotFoundException {
        throw new ClassNotFoundException("a proxy");
    }

    @Override
    protected Object resolveObject(Object read) {
        // An exception's message comes before its stack trace.
        if (wanted.isInstance(read)
                && !(read instanceof String && skipped.contains(StackTraceElement.class.getName()))) {
            seen.add(read);
        }
        return read;
    }

    private static class ReferenceHolder implements Serializable {
        private static final long serialVersionUID = 1;

        /** Its presence says that the class has bytes of its own in the stream. */
        private void writeObject(ObjectOutputStream out) throws IOException {
            throw new NotSerializableException();
        }

        private void readObject(ObjectInputStream in) throws IOException {
            ReplyStream reply = (ReplyStream) in;
            boolean hasFactory = in.readUTF().equals("UnicastRef2") && in.readBoolean();
            String host = in.readUTF();
            int port = in.readInt();
            if (hasFactory) {
                reply.readValue();
            }
            reply.seen.add(new RemoteReference(
                    host, port, ObjID.read(in), reply.skipped.contains("javax.rmi.ssl.SslRMIClientSocketFactory")));
        }
    }

    private static class StubBase extends ReferenceHolder {
        private static final long serialVersionUID = 1;
    }

    private static final class GeneratedStub extends StubBase {
        private static final long serialVersionUID = 1;
    }

    private static final class NotificationBatch implements Serializable {
        private static final long serialVersionUID = 1;

        @SuppressWarnings("UnusedVariable") // Serialization reads it.
        private static final ObjectStreamField[] serialPersistentFields = {
            new ObjectStreamField("earliestSequenceNumber", long.class),
            new ObjectStreamField("nextSequenceNumber", long.class),
            new ObjectStreamField("targetedNotifications", Object.class)
        };

        private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
            ObjectInputStream.GetField fields = in.readFields();
            ((ReplyStream) in)
                    .seen.add(new NotificationRange(
                            fields.get("earliestSequenceNumber", 0L), fields.get("nextSequenceNumber", -1L)));
        }
    }

    private static final class LimitedInput extends FilterInputStream {
        private int count;

        LimitedInput(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            count(1);
            return super.read();
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = super.read(bytes, offset, length);
            count(read);
            return read;
        }

        private void count(int bytes) throws IOException {
            count += Math.max(0, bytes);
            if (count > MAX_BYTES) {
                throw new InvalidObjectException("the reply is over " + (MAX_BYTES >> 20) + " MB");
            }
        }
    }
}
