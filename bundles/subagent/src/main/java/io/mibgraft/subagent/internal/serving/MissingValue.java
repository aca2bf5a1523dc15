package io.mibgraft.subagent.internal.serving;

import io.mibgraft.smi.Oid;
import org.jspecify.annotations.Nullable;

/**
 * Something that a request lacks, and a worker must read.
 *
 * @param batch what reads the instances after the name, or null for the value of the name itself
 * @param begun the snapshot that the reader has had values from, so that one request sees one state however short the maximum age
 */
record MissingValue(
        Oid name,
        @Nullable BatchReader batch,
        ServedProvider.Reader reader,
        @Nullable Snapshot begun) {}
