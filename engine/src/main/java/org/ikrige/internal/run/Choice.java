package org.ikrige.internal.run;

import org.ikrige.Backend;
import org.ikrige.internal.backend.Session;

/**
 * The back end of a run.
 *
 * @param rescue takes the systems that the session hands back, and hands none back itself
 */
record Choice(Backend backend, String reason, Session session, Session rescue) {}
