/** Checks that the joint probabilities a model implies lie within their bounds. */
@NullMarked
package org.ikrige.modelling.internal.bivariate;

import org.jspecify.annotations.NullMarked;
