/** Results as text, formatted on the workers and put in place only when whole. */
@NullMarked
package org.ikrige.formats.output;

import org.jspecify.annotations.NullMarked;
