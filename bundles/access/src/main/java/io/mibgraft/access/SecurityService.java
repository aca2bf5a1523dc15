package io.mibgraft.access;

/** A service that decides who may do what. If one is missing, the master denies the requests that need it. */
public interface SecurityService {}
