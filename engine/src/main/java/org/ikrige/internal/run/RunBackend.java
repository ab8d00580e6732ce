package org.ikrige.internal.run;

/**
 * The back end of a run.
 *
 * @param usesFilter whether the search uses the session's candidate filter, which cannot change a
 *     result
 */
record RunBackend(Backends.Pick pick, BackendSessions sessions, boolean usesFilter) {}
