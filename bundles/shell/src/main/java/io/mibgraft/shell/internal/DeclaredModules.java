package io.mibgraft.shell.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.mib.write.ModuleWriter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The modules that the providers declare, in any context. */
record DeclaredModules(List<Mib> all, MibNames loaded) {

    Mib named(String module) {
        return all.stream()
                .filter(each -> each.name().equalsIgnoreCase(module))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("no provider serves " + module + "; see agentx:providers"));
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
