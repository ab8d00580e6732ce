/** The vector back end. Incubator types stay within this package, behind arrays and offsets. */
@NullMarked
package org.ikrige.internal.vector;

import org.jspecify.annotations.NullMarked;
