/** JMH suites on seeded data. JMH fills parameters and calls set-up methods before any use. */
@NullMarked
package org.ikrige.benchmarks.suites;

import org.jspecify.annotations.NullMarked;
