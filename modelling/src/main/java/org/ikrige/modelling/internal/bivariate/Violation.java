package org.ikrige.modelling.internal.bivariate;

import org.ikrige.modelling.Breach;

/**
 * One broken rule for one pair of indicators, which becomes a {@link Breach}.
 *
 * @param lag x, y and z of the lag at which the violation is largest
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Violation(
    Breach.Kind kind, int tail, int head, double[] lag, double value, String message) {}
