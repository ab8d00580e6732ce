/** Fits indicator variograms to binned pairs by weighted least squares. */
@NullMarked
package org.ikrige.modelling.internal.variogram;

import org.jspecify.annotations.NullMarked;
