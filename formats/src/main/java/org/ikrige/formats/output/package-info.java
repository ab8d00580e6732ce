/** The formats of results, and files that replace earlier ones only when they are complete. */
@NullMarked
package org.ikrige.formats.output;

import org.jspecify.annotations.NullMarked;
