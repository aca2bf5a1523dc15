package io.mibgraft.subagent.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.registry.Registry;
import io.mibgraft.smi.Region;
import io.mibgraft.subagent.internal.serving.Provider;
import io.mibgraft.subagent.internal.serving.Routes;
import io.mibgraft.subagent.internal.session.Claim;
import io.mibgraft.subagent.internal.session.Claims;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The regions that providers want. Each is first routed here, and then claimed from the master. One that duplicates
 * another provider's waits until that provider gives it up.
 */
final class Registrations {
    private static final Logger LOG = LoggerFactory.getLogger(Registrations.class);

    /** A recording can have a thousand regions, all refused for one reason. */
    private static final int REFUSALS_LOGGED = 3;

    private final Routes routes;
    private final Claims claims;
    private final Map<Provider, Map<Region, Registration>> byProvider = new HashMap<>();
    private final Map<Provider, Integer> refusals = new HashMap<>();
    private final Set<Registration> blocked = new LinkedHashSet<>();

    Registrations(Routes routes, Claims claims) {
        this.routes = routes;
        this.claims = claims;
    }

    void add(Provider provider, Placement placement, Region region) {
        Registration registration = new Registration(provider, placement, region);
        if (region.width() > Registry.MAX_WIDTH) {
            LOG.error("{} is not registered: a range has at most {} subtrees", registration, Registry.MAX_WIDTH);
            return;
        }
        byProvider.computeIfAbsent(provider, first -> new LinkedHashMap<>()).put(region, registration);
        registration.route().ifPresent(rival -> {
            blocked.add(registration);
            registration.report("duplicateRegistration: " + rival + " has it at the same priority");
        });
    }

    void removeAll(Provider provider) {
        refusals.remove(provider);
        Objects.requireNonNullElse(byProvider.remove(provider), Map.<Region, Registration>of())
                .values()
                .forEach(this::withdraw);
        blocked.removeIf(registration -> registration.route().isEmpty());
    }

    private void withdraw(Registration registration) {
        if (!blocked.remove(registration)) {
            Placement placement = registration.placement;
            routes.remove(placement.context(), registration.region, placement.priority(), registration.provider);
            claims.withdraw(registration);
        }
    }

    private final class Registration implements Claim {
        final Provider provider;
        final Placement placement;
        final Region region;
        private boolean refused;
        private boolean logged;

        Registration(Provider provider, Placement placement, Region region) {
            this.provider = provider;
            this.placement = placement;
            this.region = region;
        }

        /** Returns the provider that is in the way, if one is. */
        Optional<Provider> route() {
            Optional<Provider> rival = routes.add(placement.context(), region, placement.priority(), provider);
            if (rival.isEmpty()) {
                claims.want(this);
            }
            return rival;
        }

        @Override
        public Body request() {
            return new Body.Register(placement.context(), 0, placement.priority(), region);
        }

        @Override
        public Body release() {
            return new Body.Unregister(placement.context(), placement.priority(), region);
        }

        @Override
        public void granted(Body.Response response) {
            if (logged) {
                LOG.info("{} is registered now", this);
            }
            refused = false;
            logged = false;
        }

        @Override
        public boolean refused(Body.Response response) {
            boolean duplicate = response.error() == AgentxError.DUPLICATE_REGISTRATION.code();
            report("the master answered " + response.errorName()
                    + (duplicate ? "; stop its other owner, or set " + MibProvider.PRIORITY : ""));
            return true;
        }

        void report(String reason) {
            if (!refused) {
                refused = true;
                int count = refusals.merge(provider, 1, Integer::sum);
                logged = count <= REFUSALS_LOGGED || provider.regionCount() <= REFUSALS_LOGGED;
                if (logged) {
                    LOG.warn("{} is refused, and will be retried: {}", this, reason);
                } else if (count == REFUSALS_LOGGED + 1) {
                    LOG.warn("More regions of {} are refused; they are retried too, but not logged", provider);
                }
            }
        }

        @Override
        public String toString() {
            return "Region " + region + " of " + provider;
        }
    }
}
