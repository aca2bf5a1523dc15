package io.mibgraft.security;

/** A service that decides who may do what. The master tracks them all under this type, and keeps shut what an absent one guards. */
public interface Guard {}
