/** The ikrige command: arguments, progress, the closing summary and the exit status. */
@NullMarked
package org.ikrige.cli;

import org.jspecify.annotations.NullMarked;
