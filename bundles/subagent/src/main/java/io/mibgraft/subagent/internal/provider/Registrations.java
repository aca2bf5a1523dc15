package io.mibgraft.subagent.internal.provider;

import io.mibgraft.api.AgentxException;
import io.mibgraft.api.AgentxException.Reason;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.runtime.SubagentMXBean.RegionStatus;
import io.mibgraft.api.runtime.SubagentMXBean.State;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.registry.Registry;
import io.mibgraft.smi.Region;
import io.mibgraft.subagent.internal.serving.Routes;
import io.mibgraft.subagent.internal.serving.ServedProvider;
import io.mibgraft.subagent.internal.session.Claim;
import io.mibgraft.subagent.internal.session.Claims;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The regions that providers want. Each is first routed here, and then claimed from the master. A declared one that
 * duplicates another provider's waits until that provider gives it up.
 */
public final class Registrations {
    private static final Logger LOG = LoggerFactory.getLogger(Registrations.class);

    /** A recording can have a thousand regions, all refused for one reason. */
    private static final int REFUSALS_LOGGED = 3;

    private final Routes routes;
    private final Claims claims;
    private final Map<ServedProvider, Map<Region, RegionClaim>> byProvider = new HashMap<>();
    private final Map<ServedProvider, Set<RegionClaim>> refused = new HashMap<>();
    private final Set<RegionClaim> blocked = new LinkedHashSet<>();

    Registrations(Routes routes, Claims claims) {
        this.routes = routes;
        this.claims = claims;
    }

    /** Adds a region that is retried for as long as it is refused. */
    void declare(ServedProvider provider, Placement placement, Region region) {
        RegionClaim registration = new RegionClaim(provider, placement, region, true);
        try {
            registration.route();
        } catch (AgentxException refusal) {
            blocked.add(registration);
            registration.refused(refusal);
        }
        regionsOf(provider).put(region, registration);
    }

    /** Adds a region whose first refusal is final. */
    CompletionStage<Void> request(ServedProvider provider, Placement placement, Region region) {
        RegionClaim registration = new RegionClaim(provider, placement, region, false);
        if (regionsOf(provider).containsKey(region)) {
            throw new AgentxException(Reason.DUPLICATE_REGISTRATION, registration + " is registered already");
        }
        registration.route();
        regionsOf(provider).put(region, registration);
        return registration.firstGrant();
    }

    CompletionStage<Void> remove(ServedProvider provider, Region region) {
        RegionClaim registration = regionsOf(provider).get(region);
        if (registration == null) {
            throw new AgentxException(Reason.UNKNOWN_REGISTRATION, provider + " has not registered " + region);
        }
        withdraw(registration);
        unblock();
        return registration.gone();
    }

    void removeAll(ServedProvider provider) {
        List.copyOf(regionsOf(provider).values()).forEach(this::withdraw);
        byProvider.remove(provider);
        refused.remove(provider);
        unblock();
    }

    List<RegionStatus> statusOf(ServedProvider provider) {
        return regionsOf(provider).values().stream().map(RegionClaim::status).toList();
    }

    private Map<Region, RegionClaim> regionsOf(ServedProvider provider) {
        return byProvider.computeIfAbsent(provider, first -> new LinkedHashMap<>());
    }

    private void withdraw(RegionClaim registration) {
        registration.forget();
        claims.withdraw(registration);
    }

    private void unblock() {
        blocked.removeIf(registration -> {
            try {
                registration.route();
                return true;
            } catch (AgentxException stillRefused) {
                return false;
            }
        });
    }

    private final class RegionClaim extends Claim {
        private final ServedProvider provider;
        private final Placement placement;
        private final Region region;
        private final boolean declared;
        private boolean logged;
        private String reason = "";

        RegionClaim(ServedProvider provider, Placement placement, Region region, boolean declared) {
            this.provider = provider;
            this.placement = placement;
            this.region = region;
            this.declared = declared;
        }

        void route() {
            if (region.width() > Registry.MAX_WIDTH) {
                throw new AgentxException(
                        Reason.REQUEST_DENIED, this + ": a range has at most " + Registry.MAX_WIDTH + " subtrees");
            }
            routes.add(placement.context(), region, placement.priority(), provider)
                    .ifPresent(rival -> {
                        throw new AgentxException(
                                Reason.DUPLICATE_REGISTRATION,
                                this + ": duplicateRegistration, as " + rival + " has it at the same priority");
                    });
            reason = "";
            claims.want(this);
        }

        RegionStatus status() {
            State state = claims.holds(this) ? State.REGISTERED : reason.isEmpty() ? State.WAITING : State.REFUSED;
            return new RegionStatus(region.toString(), state, reason);
        }

        void forget() {
            regionsOf(provider).remove(region);
            refusedOfProvider().remove(this);
            if (!blocked.remove(this)) {
                routes.remove(placement.context(), region, placement.priority(), provider);
            }
        }

        private Set<RegionClaim> refusedOfProvider() {
            return refused.computeIfAbsent(provider, first -> new HashSet<>());
        }

        @Override
        protected Body request() {
            return new Body.Register(placement.context(), provider.regionTimeout(), placement.priority(), region);
        }

        @Override
        protected Body release() {
            return new Body.Unregister(placement.context(), placement.priority(), region);
        }

        @Override
        protected void granted(Body.Response response) {
            reason = "";
            if (refused.getOrDefault(provider, new HashSet<>()).remove(this) && logged) {
                LOG.info("{} is registered now", this);
            }
        }

        @Override
        protected boolean refused(AgentxException refusal) {
            reason = String.valueOf(refusal.getMessage()).replace(this + ": ", "");
            if (!declared && !firstGrant().isDone()) {
                forget();
                unblock();
                return false;
            }
            if (refusedOfProvider().add(this)) {
                int count = refusedOfProvider().size();
                logged = count <= REFUSALS_LOGGED;
                if (logged) {
                    boolean duplicate = refusal.reason() == Reason.DUPLICATE_REGISTRATION;
                    LOG.warn(
                            "{}. It is retried{}",
                            refusal.getMessage(),
                            duplicate
                                    ? "; stop the other owner, give each a context of its own, or set "
                                            + MibProvider.PRIORITY
                                    : "");
                } else if (count == REFUSALS_LOGGED + 1) {
                    LOG.warn("More regions of {} are refused; they are retried too, but not logged", provider);
                }
            }
            return true;
        }

        @Override
        public String toString() {
            return "Region " + region + " of " + provider;
        }
    }
}
