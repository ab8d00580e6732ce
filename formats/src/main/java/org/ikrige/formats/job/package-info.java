/** The TOML job file. */
@NullMarked
package org.ikrige.formats.job;

import org.jspecify.annotations.NullMarked;
