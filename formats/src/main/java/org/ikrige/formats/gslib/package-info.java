/** The parameter files and outputs of GSLIB's programs. */
@NullMarked
package org.ikrige.formats.gslib;

import org.jspecify.annotations.NullMarked;
