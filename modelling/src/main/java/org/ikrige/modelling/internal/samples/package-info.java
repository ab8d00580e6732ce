/** The samples as arrays, their class proportions, and lookups by location. */
@NullMarked
package org.ikrige.modelling.internal.samples;

import org.jspecify.annotations.NullMarked;
