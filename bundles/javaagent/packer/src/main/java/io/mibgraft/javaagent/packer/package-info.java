/** A step of the build, which puts the engine into the Java agent's jar. None of it is shipped. */
@NullMarked
package io.mibgraft.javaagent.packer;

import org.jspecify.annotations.NullMarked;
