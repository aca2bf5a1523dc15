/** Mibgraft in a Spring Boot application. */
@NullMarked
package io.mibgraft.example.spring;

import org.jspecify.annotations.NullMarked;
