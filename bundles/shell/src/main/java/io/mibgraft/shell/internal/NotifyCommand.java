package io.mibgraft.shell.internal;

import io.mibgraft.api.Notification;
import io.mibgraft.api.Notifier;
import io.mibgraft.smi.VarBind;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "notify", description = "Sends a notification.")
@SuppressWarnings("NullAway.Init")
public final class NotifyCommand extends ObjectCommand {
    @Argument(name = "notification", required = true, description = "Its name or OID")
    @Completion(NameCompleter.class)
    String trap;

    @Argument(index = 1, name = "pairs", multiValued = true, description = "NAME VALUE for each object")
    @Completion(NameCompleter.class)
    List<String> words = new ArrayList<>();

    @Reference
    Notifier notifier;

    @Override
    void run() throws InterruptedException, ExecutionException {
        Names names = names();
        Notification notification = Notification.of(names.parse(trap)).inContext(context);
        for (VarBind object : pairsOf(names, words)) {
            notification = notification.with(object);
        }
        try {
            notifier.send(notification).toCompletableFuture().get(2, TimeUnit.SECONDS);
            System.out.println("The master has accepted it.");
        } catch (TimeoutException e) {
            System.out.println("It waits for the master.");
        }
    }
}
