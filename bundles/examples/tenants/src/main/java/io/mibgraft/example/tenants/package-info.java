/** The same objects in two contexts, with agent capabilities. */
@NullMarked
package io.mibgraft.example.tenants;

import org.jspecify.annotations.NullMarked;
