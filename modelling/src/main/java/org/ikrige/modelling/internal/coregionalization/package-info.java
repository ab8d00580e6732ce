/** Fits a linear model of coregionalization to the direct and cross variograms. */
@NullMarked
package org.ikrige.modelling.internal.coregionalization;

import org.jspecify.annotations.NullMarked;
