/** Order-relation corrections. */
@NullMarked
package org.ikrige.internal.correction;

import org.jspecify.annotations.NullMarked;
