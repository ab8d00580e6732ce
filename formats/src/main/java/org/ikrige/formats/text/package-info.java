/** Bytes to lines, and words to numbers and names, for every reader. */
@NullMarked
package org.ikrige.formats.text;

import org.jspecify.annotations.NullMarked;
