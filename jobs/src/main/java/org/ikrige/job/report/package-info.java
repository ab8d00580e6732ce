/**
 * The page that {@code --report} writes, the products that gather its figures, and tables of
 * scores.
 */
@NullMarked
package org.ikrige.job.report;

import org.jspecify.annotations.NullMarked;
