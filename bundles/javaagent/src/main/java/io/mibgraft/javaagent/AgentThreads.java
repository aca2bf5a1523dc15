package io.mibgraft.javaagent;

/** The group of all our threads. The application does not count them as its own, and its handler never sees their failures. */
final class AgentThreads extends ThreadGroup {
    AgentThreads() {
        super(root(Thread.currentThread().getThreadGroup()), "mibgraft");
    }

    private static ThreadGroup root(ThreadGroup group) {
        return group.getParent() == null ? group : root(group.getParent());
    }

    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
        report("The thread " + thread.getName() + " has failed: " + failure);
    }

    static void report(String message) {
        System.err.println("mibgraft ERROR " + message);
    }
}
