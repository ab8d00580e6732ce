/** Finds each target's neighbours, in the frame where the search ellipsoid is the unit sphere. */
@NullMarked
package org.ikrige.internal.search;

import org.jspecify.annotations.NullMarked;
