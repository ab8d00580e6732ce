/**
 * Chooses what a job leaves out: weights, thresholds, models and searches, for the job and each
 * domain.
 */
@NullMarked
package org.ikrige.job.fit;

import org.jspecify.annotations.NullMarked;
