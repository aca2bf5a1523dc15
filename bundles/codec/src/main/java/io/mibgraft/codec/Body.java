package io.mibgraft.codec;

import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import java.util.List;

/** What a PDU says: one record for each PDU of RFC 2741 §6.2. Timeouts are in seconds, and 0 means the default. */
public sealed interface Body {
    /** Returns the PDU's type. */
    PduType type();

    /** Returns the context. It is empty for the default context, and for the types that carry none. */
    default OctetString context() {
        return OctetString.EMPTY;
    }

    /** Returns the VarBindList. It is empty for the types that carry none. */
    default List<VarBind> varBinds() {
        return List.of();
    }

    private static void requireWithin(String field, long value, long max) {
        if (value < 0 || value > max) {
            throw new IllegalArgumentException(field + " is from 0 to " + max + ", found " + value);
        }
    }

    /** Starts a session. */
    record Open(int timeout, Oid id, OctetString description) implements Body {
        public Open {
            requireWithin("o.timeout", timeout, 0xFF);
        }

        @Override
        public PduType type() {
            return PduType.OPEN;
        }
    }

    /** Ends a session. */
    record Close(CloseReason reason) implements Body {
        @Override
        public PduType type() {
            return PduType.CLOSE;
        }
    }

    /** Claims a region. */
    record Register(OctetString context, int timeout, int priority, Region region) implements Body {
        public Register {
            requireWithin("r.timeout", timeout, 0xFF);
            requireWithin("r.priority", priority, 0xFF);
        }

        @Override
        public PduType type() {
            return PduType.REGISTER;
        }
    }

    /** Gives a region up. The instance flag is not sent. */
    record Unregister(OctetString context, int priority, Region region) implements Body {
        public Unregister {
            requireWithin("u.priority", priority, 0xFF);
        }

        @Override
        public PduType type() {
            return PduType.UNREGISTER;
        }
    }

    /** Asks for the values of these names. */
    record Get(OctetString context, List<Oid> names) implements Body {
        public Get {
            names = List.copyOf(names);
        }

        @Override
        public PduType type() {
            return PduType.GET;
        }
    }

    /** Asks for the first variable in each range. */
    record GetNext(OctetString context, List<SearchRange> ranges) implements Body {
        public GetNext {
            ranges = List.copyOf(ranges);
        }

        @Override
        public PduType type() {
            return PduType.GET_NEXT;
        }
    }

    /** Asks for one variable in each of the first ranges, and several in each of the others. */
    record GetBulk(OctetString context, int nonRepeaters, int maxRepetitions, List<SearchRange> ranges)
            implements Body {
        public GetBulk {
            requireWithin("g.non_repeaters", nonRepeaters, 0xFFFF);
            requireWithin("g.max_repetitions", maxRepetitions, 0xFFFF);
            ranges = List.copyOf(ranges);
        }

        @Override
        public PduType type() {
            return PduType.GET_BULK;
        }
    }

    /** Starts a SET by asking whether it can be done. */
    record TestSet(OctetString context, List<VarBind> varBinds) implements Body {
        public TestSet {
            varBinds = List.copyOf(varBinds);
        }

        @Override
        public PduType type() {
            return PduType.TEST_SET;
        }
    }

    /** Applies the tested SET. */
    record CommitSet() implements Body {
        @Override
        public PduType type() {
            return PduType.COMMIT_SET;
        }
    }

    /** Takes a committed SET back, and ends it. */
    record UndoSet() implements Body {
        @Override
        public PduType type() {
            return PduType.UNDO_SET;
        }
    }

    /** Ends a SET. */
    record CleanupSet() implements Body {
        @Override
        public PduType type() {
            return PduType.CLEANUP_SET;
        }
    }

    /** Has the master send a notification. */
    record Notify(OctetString context, List<VarBind> varBinds) implements Body {
        public Notify {
            varBinds = List.copyOf(varBinds);
        }

        @Override
        public PduType type() {
            return PduType.NOTIFY;
        }
    }

    /** Asks whether the master is alive. */
    record Ping(OctetString context) implements Body {
        @Override
        public PduType type() {
            return PduType.PING;
        }
    }

    /** Asks for index values. */
    record IndexAllocate(OctetString context, Choice choice, List<VarBind> varBinds) implements Body {
        /** Which values are wanted. */
        public enum Choice {
            /** Those in the varbinds. */
            SPECIFIC,
            /** Values that were never allocated. */
            NEW,
            /** Values that are not allocated now. */
            ANY
        }

        public IndexAllocate {
            varBinds = List.copyOf(varBinds);
        }

        @Override
        public PduType type() {
            return PduType.INDEX_ALLOCATE;
        }
    }

    /** Gives index values back. */
    record IndexDeallocate(OctetString context, List<VarBind> varBinds) implements Body {
        public IndexDeallocate {
            varBinds = List.copyOf(varBinds);
        }

        @Override
        public PduType type() {
            return PduType.INDEX_DEALLOCATE;
        }
    }

    /** Adds a row to sysORTable. */
    record AddAgentCaps(OctetString context, Oid id, OctetString description) implements Body {
        @Override
        public PduType type() {
            return PduType.ADD_AGENT_CAPS;
        }
    }

    /** Removes a row from sysORTable. */
    record RemoveAgentCaps(OctetString context, Oid id) implements Body {
        @Override
        public PduType type() {
            return PduType.REMOVE_AGENT_CAPS;
        }
    }

    /**
     * Answers another PDU.
     *
     * @param error 0, or the code of an {@link ErrorStatus} or an {@link AgentxError}
     * @param index the varbind at fault, counted from 1
     */
    record Response(long sysUpTime, int error, int index, List<VarBind> varBinds) implements Body {
        /** Success, with nothing to add. */
        public static final Response OK = of(List.of());

        public Response {
            requireWithin("res.sysUpTime", sysUpTime, 0xFFFF_FFFFL);
            requireWithin("res.error", error, 0xFFFF);
            requireWithin("res.index", index, 0xFFFF);
            varBinds = List.copyOf(varBinds);
        }

        /** Returns a success with these varbinds. */
        public static Response of(List<VarBind> varBinds) {
            return new Response(0, 0, 0, varBinds);
        }

        /** Returns an SNMP error. */
        public static Response of(ErrorStatus status, int index) {
            return new Response(0, status.code(), Math.min(index, 0xFFFF), List.of());
        }

        /** Returns an AgentX error. */
        public static Response of(AgentxError error) {
            return new Response(0, error.code(), 0, List.of());
        }

        /** Tells whether this reports success. */
        public boolean isOk() {
            return error == 0;
        }

        /** Returns the RFC's name for the error. */
        public String errorName() {
            return AgentxError.ofCode(error)
                    .map(Object::toString)
                    .or(() -> ErrorStatus.ofCode(error).map(Object::toString))
                    .orElse("error " + error);
        }

        @Override
        public PduType type() {
            return PduType.RESPONSE;
        }

        @Override
        public String toString() {
            return "Response[sysUpTime=" + sysUpTime + ", error=" + errorName() + ", index=" + index + ", varBinds="
                    + varBinds + "]";
        }
    }
}
