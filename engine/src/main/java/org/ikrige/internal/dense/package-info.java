/**
 * The scalar and LAPACK back ends, which take one system at a time, and the rank-revealing solve.
 */
@NullMarked
package org.ikrige.internal.dense;

import org.jspecify.annotations.NullMarked;
