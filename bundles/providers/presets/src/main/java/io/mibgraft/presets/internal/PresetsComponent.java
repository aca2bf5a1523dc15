package io.mibgraft.presets.internal;

import io.mibgraft.jmx.LocalPresets;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Keeps the presets on for as long as this bundle runs. */
@Component(
        service = {},
        immediate = true)
public final class PresetsComponent {
    private final Runnable turnOff;

    @Activate
    public PresetsComponent(@Reference LocalPresets presets) {
        turnOff = presets.turnOn();
    }

    @Deactivate
    void deactivate() {
        turnOff.run();
    }
}
