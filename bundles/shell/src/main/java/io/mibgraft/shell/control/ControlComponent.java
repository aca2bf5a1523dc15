package io.mibgraft.shell.control;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.LoggerFactory;

/** Runs the {@link ControlServer} where the launcher says. In any other Karaf there is no socket. */
@Component(
        service = {},
        immediate = true)
public final class ControlComponent {
    private @Nullable ControlServer server;

    @Activate
    public ControlComponent(@Reference SessionFactory shell) {
        String socket = System.getProperty("io.mibgraft.shell.socket", "");
        try {
            server = socket.isEmpty() ? null : new ControlServer(Path.of(socket), shell);
        } catch (IOException | UnsupportedOperationException e) {
            LoggerFactory.getLogger(ControlComponent.class)
                    .warn("bin/mibgraft-ctl cannot reach this daemon: {}: {}", socket, e.toString());
        }
    }

    @Deactivate
    void deactivate() throws IOException {
        if (server != null) {
            server.close();
        }
    }
}
