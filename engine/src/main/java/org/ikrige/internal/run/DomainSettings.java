package org.ikrige.internal.run;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ikrige.Correction;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.Search;
import org.ikrige.SoftSamples;
import org.jspecify.annotations.Nullable;

/**
 * The choices that can differ between domains, with the inherited ones filled in.
 *
 * @param indicators those that the domain kriges; categories have the codes of the builder's
 * @param global the global probabilities, unless they come from the samples
 * @param softBoundaries the distance within which samples are borrowed, by the other domain's code
 * @param softCoding turns soft samples for the builder's indicators into ones for these
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record DomainSettings(
    Indicators indicators,
    SpatialModel spatialModel,
    List<Search> searches,
    KrigingType type,
    Correction correction,
    double @Nullable [] global,
    Map<Integer, Double> softBoundaries,
    UnaryOperator<SoftSamples> softCoding) {
  /** Runs some work, and names the domain in any complaint about its choices. */
  public static <T> T naming(int code, Supplier<T> work) {
    try {
      return work.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("domain " + code + ": " + e.getMessage(), e);
    }
  }
}
