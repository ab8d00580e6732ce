package org.ikrige.cli;

/**
 * A configuration of {@code java.util.logging} with no handlers. netlib logs what it loads, which
 * the summary already says. Naming this class in a property costs nothing until something logs.
 */
public final class NoLogging {}
