/** Numerical tools that know nothing of geostatistics. */
@NullMarked
package org.ikrige.modelling.internal.numeric;

import org.jspecify.annotations.NullMarked;
