package io.mibgraft.mibtool.generate;

import java.nio.file.Path;

/** The installation that a project builds against. */
public record InstalledArchive(Path home, String version) {}
