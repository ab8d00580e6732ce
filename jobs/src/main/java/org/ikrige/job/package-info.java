/**
 * Runs a job from Java: start with {@link org.ikrige.job.Job}. This package is a supported API, and
 * those below it are not.
 */
@NullMarked
package org.ikrige.job;

import org.jspecify.annotations.NullMarked;
