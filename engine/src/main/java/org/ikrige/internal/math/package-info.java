/**
 * Arithmetic on plain arrays, which the public value types share with the internals. It depends on
 * nothing else in ikrige.
 */
@NullMarked
package org.ikrige.internal.math;

import org.jspecify.annotations.NullMarked;
