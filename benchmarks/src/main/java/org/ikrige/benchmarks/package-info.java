/** The command that runs the benchmarks and prints their tables. */
@NullMarked
package org.ikrige.benchmarks;

import org.jspecify.annotations.NullMarked;
