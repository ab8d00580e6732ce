/** Finds the pairs of samples within a distance, and counts them by lag and class. */
@NullMarked
package org.ikrige.modelling.internal.pairs;

import org.jspecify.annotations.NullMarked;
