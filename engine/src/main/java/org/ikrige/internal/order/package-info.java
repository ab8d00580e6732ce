/** Order-relation corrections. */
@NullMarked
package org.ikrige.internal.order;

import org.jspecify.annotations.NullMarked;
