package org.ikrige.internal.run;

import org.ikrige.Backend;
import org.ikrige.Precision;
import org.ikrige.internal.backend.Session;

/**
 * The back end of a run.
 *
 * @param rescue takes the systems that the session hands back, and hands none back itself
 * @param sifts whether the search uses the session's sieve, which changes no bit of a result
 */
record Choice(
    Backend backend,
    Precision precision,
    String reason,
    Session session,
    Session rescue,
    boolean sifts) {}
