package io.mibgraft.launcher;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;

/** SIGHUP, which does not end the daemon. */
final class Hangup {
    private Hangup() {}

    /** The JDK's only way to take a signal is an internal class, which the compiler would warn of. */
    static void onSignal(Runnable action) throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Class<?> handler = Class.forName("sun.misc.SignalHandler");
        InvocationHandler run = (self, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
                return method.invoke(action, arguments);
            }
            action.run();
            return null;
        };
        try {
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("HUP"),
                            Proxy.newProxyInstance(Hangup.class.getClassLoader(), new Class<?>[] {handler}, run));
        } catch (InvocationTargetException e) {
            System.err.println("mibgraft: warning: this JVM does not pass SIGHUP on (" + e.getCause() + ")");
        }
    }
}
