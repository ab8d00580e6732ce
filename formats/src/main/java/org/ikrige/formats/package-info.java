/** What job files and GSLIB parameter files have in common. */
@NullMarked
package org.ikrige.formats;

import org.jspecify.annotations.NullMarked;
