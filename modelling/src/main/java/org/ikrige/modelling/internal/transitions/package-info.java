/** Fits the rates of a Markov chain to experimental transition probabilities. */
@NullMarked
package org.ikrige.modelling.internal.transitions;

import org.jspecify.annotations.NullMarked;
