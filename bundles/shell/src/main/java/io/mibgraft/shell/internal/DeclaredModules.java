package io.mibgraft.shell.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibObject;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.mib.write.ModuleWriter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The modules that the providers declare, in any context. */
record DeclaredModules(List<Mib> all, MibNames loaded) {

    Mib named(String module) {
        return all.stream()
                .filter(each -> each.name().equalsIgnoreCase(module))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("no provider serves " + module + "; see agentx:providers"));
    }

    boolean hasOtherParts(Mib mib) {
        Set<String> own = mib.objects().stream().map(MibObject::name).collect(Collectors.toSet());
        return all.stream()
                .filter(other -> other.name().equals(mib.name()))
                .flatMap(other -> other.objects().stream())
                .anyMatch(object -> !own.contains(object.name()));
    }

    ModuleWriter writer(String organization, String contact) {
        return new ModuleWriter(Instant.now(), organization, contact, all, this::loadedModuleOf);
    }

    private Optional<String> loadedModuleOf(String name) {
        return loaded.names().contains(name)
                ? loaded.nameOf(loaded.parse(name)).map(qualified -> qualified.replaceFirst("::.*", ""))
                : Optional.empty();
    }
}
