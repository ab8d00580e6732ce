/** Reads the tables that a job names: the samples once, and the targets in windows. */
@NullMarked
package org.ikrige.job.input;

import org.jspecify.annotations.NullMarked;
