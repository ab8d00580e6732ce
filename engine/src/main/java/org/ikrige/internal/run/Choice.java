package org.ikrige.internal.run;

/**
 * The back end of a run.
 *
 * @param sifts whether the search uses the session's sieve, which changes no bit of a result
 */
record Choice(Backends.Pick pick, Sessions sessions, boolean sifts) {}
