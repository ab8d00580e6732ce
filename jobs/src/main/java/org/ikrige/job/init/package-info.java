/** Writes a first job for a table of samples. */
@NullMarked
package org.ikrige.job.init;

import org.jspecify.annotations.NullMarked;
