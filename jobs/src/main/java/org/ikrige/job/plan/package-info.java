/** A job with every choice made, for the whole job and for each domain, as the engine's values. */
@NullMarked
package org.ikrige.job.plan;

import org.jspecify.annotations.NullMarked;
