/** From probabilities at thresholds to whole distributions, and from categories to classes. */
@NullMarked
package org.ikrige.internal.distribution;

import org.jspecify.annotations.NullMarked;
