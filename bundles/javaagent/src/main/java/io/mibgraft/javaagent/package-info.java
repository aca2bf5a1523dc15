/** The only classes on the application's class path. They hand over to the engine, in a class loader of its own. */
@NullMarked
package io.mibgraft.javaagent;

import org.jspecify.annotations.NullMarked;
