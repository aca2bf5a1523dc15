package io.mibgraft.example.alarms;

import io.mibgraft.api.Notification;
import io.mibgraft.api.Notifier;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Any component can send notifications; it need not be a provider. */
@Component
public final class StartAnnouncer {
    private static final Oid ROOT = Oid.ENTERPRISES.append(32473, 4);

    @Activate
    public StartAnnouncer(@Reference Notifier notifier) {
        notifier.send(Notification.of(ROOT.append(0, 2))
                .with(ROOT.append(3, 0), Syntax.DISPLAY_STRING, "alarms are on")
                .withUptime(Notification.processUptime()));
    }
}
