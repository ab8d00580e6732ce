/**
 * What the user wrote: a job as immutable sections that remember their lines, and readers that turn
 * sections into the engine's values. Nothing here reads a table.
 */
@NullMarked
package org.ikrige.job.spec;

import org.jspecify.annotations.NullMarked;
