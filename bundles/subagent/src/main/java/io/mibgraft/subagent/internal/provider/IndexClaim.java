package io.mibgraft.subagent.internal.provider;

import io.mibgraft.api.AgentxException;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Body.IndexAllocate.Choice;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import io.mibgraft.subagent.internal.serving.ServedProvider;
import io.mibgraft.subagent.internal.session.Claim;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An index value. Whatever the master chose the first time is asked for by value in each later session. */
final class IndexClaim extends Claim {
    private static final Logger LOG = LoggerFactory.getLogger(IndexClaim.class);

    private final ServedProvider provider;
    private final OctetString context;
    private final Consumer<IndexClaim> ended;
    private final CompletableFuture<AgentxException> lost = new CompletableFuture<>();
    private Choice choice;
    private volatile VarBind varBind;

    IndexClaim(
            ServedProvider provider, OctetString context, Choice choice, VarBind varBind, Consumer<IndexClaim> ended) {
        this.provider = provider;
        this.context = context;
        this.choice = choice;
        this.varBind = varBind;
        this.ended = ended;
    }

    /** Returns a varbind whose type is all that counts (RFC 2741 §7.1.2). */
    static VarBind placeholder(Oid object, Syntax<?> syntax) {
        return new VarBind(
                object,
                switch (syntax.type()) {
                    case INTEGER -> new Value.Integer32(0);
                    case GAUGE32 -> new Value.Gauge32(0);
                    case TIME_TICKS -> new Value.TimeTicks(0);
                    case OCTET_STRING -> OctetString.EMPTY;
                    case OBJECT_IDENTIFIER -> new Value.ObjectIdentifier(Oid.ZERO_DOT_ZERO);
                    case IP_ADDRESS -> new Value.IpAddress(OctetString.of(new byte[4]));
                    default -> throw new IllegalArgumentException(syntax + " cannot be an index");
                });
    }

    Value value() {
        return varBind.value();
    }

    CompletionStage<AgentxException> lost() {
        return lost;
    }

    @Override
    protected Body request() {
        return new Body.IndexAllocate(context, choice, List.of(varBind));
    }

    @Override
    protected Body release() {
        return new Body.IndexDeallocate(context, List.of(varBind));
    }

    @Override
    protected void granted(Body.Response response) {
        if (choice != Choice.SPECIFIC) {
            choice = Choice.SPECIFIC;
            varBind = new VarBind(
                    varBind.name(),
                    response.varBinds().isEmpty()
                            ? Value.NULL
                            : response.varBinds().get(0).value());
        }
    }

    @Override
    protected boolean refused(AgentxException refusal) {
        ended.accept(this);
        if (firstGrant().isDone()) {
            LOG.warn("An index is lost after reconnecting. {}", refusal.getMessage());
            lost.complete(refusal);
        }
        return false;
    }

    @Override
    public String toString() {
        return "Index " + (choice == Choice.SPECIFIC ? varBind : varBind.name()) + " of " + provider;
    }
}
