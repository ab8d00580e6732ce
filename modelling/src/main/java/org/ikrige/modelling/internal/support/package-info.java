/** Checks of arguments and progress reports, which every other package uses. */
@NullMarked
package org.ikrige.modelling.internal.support;

import org.jspecify.annotations.NullMarked;
