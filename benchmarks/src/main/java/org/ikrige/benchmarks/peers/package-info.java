/** Times ikrige beside other programs, which the user has installed, on the same work. */
@NullMarked
package org.ikrige.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
