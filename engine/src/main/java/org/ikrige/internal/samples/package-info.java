/** Samples as the engine holds them: coded, merged and in order of place. */
@NullMarked
package org.ikrige.internal.samples;

import org.jspecify.annotations.NullMarked;
