/**
 * The Java API of ikrige.
 *
 * <p>Values are immutable, copy the arrays they are given, and check themselves when built: a wrong
 * one throws {@link java.lang.IllegalArgumentException} with the cause. Angles are degrees, and
 * geometry follows GSLIB.
 */
@NullMarked
package org.ikrige;

import org.jspecify.annotations.NullMarked;
