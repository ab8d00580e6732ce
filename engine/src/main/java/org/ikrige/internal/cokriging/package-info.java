/** Cokriging: the covariances of all indicators together, and the systems that they make. */
@NullMarked
package org.ikrige.internal.cokriging;

import org.jspecify.annotations.NullMarked;
