package io.mibgraft.mib.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mibgraft.api.Mib;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Writes providers' declarations as SMIv2 modules.
 *
 * @param neighbours the modules whose objects may be in an index
 * @param moduleOf gives the module of any other index object, if it is known
 */
public record ModuleWriter(
        Instant lastUpdated,
        String organization,
        String contact,
        List<Mib> neighbours,
        Function<String, Optional<String>> moduleOf) {
    /**
     * Returns the text of a module.
     *
     * @throws IllegalArgumentException if the provider declares no objects
     */
    public String textOf(Mib mib) {
        if (mib.objects().isEmpty()) {
            throw new IllegalArgumentException(
                    mib + " declares no objects, so it has no MIB file; a raw subtree or a recording has only values");
        }
        return new ModuleText(
                        mib,
                        name -> neighbours.stream()
                                .filter(other -> other.object(name).isPresent())
                                .map(Mib::name)
                                .findFirst()
                                .or(() -> moduleOf.apply(name)))
                .module(this);
    }

    /** Writes a module to a file, or as {@code MODULE.txt} into a folder. It replaces an earlier export, and nothing else. */
    public Path save(Mib mib, Path fileOrFolder) throws IOException {
        String text = textOf(mib);
        Path file = Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(mib.name() + ".txt") : fileOrFolder;
        if (Files.exists(file)
                && !new String(Files.readAllBytes(file), ISO_8859_1).startsWith(ModuleText.markOf(mib))) {
            throw new IOException(file + " exists, and is no export of " + mib + "; remove it, or write elsewhere");
        }
        try {
            return Files.writeString(file, text);
        } catch (NoSuchFileException | AccessDeniedException e) {
            throw new IOException("cannot write " + file + "; check its folder and this user's rights", e);
        }
    }
}
