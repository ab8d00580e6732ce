/** Runs a planned job: the one runner, the executors that store its tables, and checkpoints. */
@NullMarked
package org.ikrige.job.run;

import org.jspecify.annotations.NullMarked;
