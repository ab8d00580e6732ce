/**
 * Turns each kind of command into a job for the runner: a TOML job, a GSLIB parameter file, a
 * validation.
 */
@NullMarked
package org.ikrige.job.setup;

import org.jspecify.annotations.NullMarked;
