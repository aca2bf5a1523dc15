package io.mibgraft.recording.internal;

import io.mibgraft.smi.VarBind;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file format for recordings. */
interface Format {
    /** Returns the text of the next value, however many lines it takes, or null at the end of the file. */
    @Nullable
    Line nextEntry() throws IOException;

    /** Reads an entry, or throws {@link IllegalArgumentException} with the cause. */
    VarBind parse(String entry);
}
