/**
 * What a run computes, and the products that it makes from each batch: tables of rows, and totals.
 * Everything here is serializable, so that another JVM can compute any slice.
 */
@NullMarked
package org.ikrige.job.product;

import org.jspecify.annotations.NullMarked;
