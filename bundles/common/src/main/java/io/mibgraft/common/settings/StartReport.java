package io.mibgraft.common.settings;

import java.util.Map;
import java.util.Optional;

/**
 * A service that tells the launcher how the start of the subagent or the master went. The launcher is outside the
 * framework and cannot share this class, so it reads the service's properties.
 *
 * @param part the PID of what has started
 */
public record StartReport(String part, Optional<String> failure, String addresses) {
    /** The launcher has only these constants on its class path, not the class. */
    public static final String TYPE = "io.mibgraft.common.settings.StartReport";

    public static final String PART = "mibgraft.started";
    public static final String FAILURE = "failure";
    public static final String ADDRESSES = "addresses";

    public Map<String, String> properties() {
        return failure.map(cause -> Map.of(PART, part, FAILURE, cause))
                .orElse(Map.of(PART, part, ADDRESSES, addresses));
    }
}
