package io.mibgraft.api.serving;

import io.mibgraft.api.Subtree;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.VarBind;
import java.util.Optional;
import java.util.function.Predicate;

/** The tree of every {@link io.mibgraft.api.Mib}. It knows where each object ends, and whose getter it is calling. */
public interface ModuleTree extends Subtree {
    @Override
    ModuleTree snapshot();

    /** Hands over the instances after one that has just been read, while more are wanted. It calls no other object's getter. */
    void readAhead(Oid instance, Predicate<VarBind> wantsMore);

    /** Returns what a snapshot is reading, or read last. Any thread may ask. */
    Optional<Position> position();

    /**
     * A place where provider code is called.
     *
     * @param name an instance, or a column whose rows are being listed
     * @param object the object's name, or words that describe it
     * @param after whether it is some instance after the name, which is all that is known in a raw subtree
     */
    record Position(Oid name, String object, boolean after) {
        public Position(Oid name, String object) {
            this(name, object, false);
        }

        @Override
        public String toString() {
            return (after ? "the name after " : "") + name + " (" + object + ")";
        }
    }
}
