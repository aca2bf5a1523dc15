package io.mibgraft.common.queues;

/**
 * Counts what waits in a queue of notifications. The limit is a count, and also a size of 1 KiB times that
 * count, so that large notifications cannot fill the heap. Any thread may call it.
 */
public final class QueueLimit {
    private static final long LEAST_BYTES = 1 << 20;

    private int count;
    private long bytes;

    /** Counts one more, unless the queue is full. */
    public synchronized boolean admit(int size, int limit) {
        boolean room = count < limit && bytes + size <= Math.max(LEAST_BYTES, 1024L * limit);
        count += room ? 1 : 0;
        bytes += room ? size : 0;
        return room;
    }

    public synchronized void release(int size) {
        count--;
        bytes -= size;
    }

    public synchronized int count() {
        return count;
    }
}
