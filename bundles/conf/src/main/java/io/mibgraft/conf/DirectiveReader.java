package io.mibgraft.conf;

import java.util.List;
import java.util.function.Consumer;

/** A service through which a feature gets its own directives from the master's configuration. */
public interface DirectiveReader {
    /** Returns the feature's name, under which {@link Directives} lists its directives. */
    String feature();

    /**
     * Checks the feature's lines, which come in the order of the configuration, and changes nothing yet.
     *
     * @return what puts the sound lines in force. The master runs it unless it refuses the whole edit
     */
    Runnable read(List<Directive> lines, Consumer<Fault> faults);
}
