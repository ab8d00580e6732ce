/** A run: tiles, workers, batches, and delivery in order. */
@NullMarked
package org.ikrige.internal.run;

import org.jspecify.annotations.NullMarked;
