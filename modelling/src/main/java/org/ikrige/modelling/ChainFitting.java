package org.ikrige.modelling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ikrige.Ellipsoid;
import org.ikrige.Indicators;
import org.ikrige.MarkovChain;
import org.ikrige.Monitor;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.numeric.Rounding;
import org.ikrige.modelling.internal.pairs.SamplePairs;
import org.ikrige.modelling.internal.samples.Marginals;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Arguments;
import org.ikrige.modelling.internal.support.Progress;
import org.ikrige.modelling.internal.transitions.AxisRateFit;
import org.ikrige.modelling.internal.transitions.TransitionCurve;
import org.ikrige.modelling.internal.variogram.FixedParameters;
import org.jspecify.annotations.Nullable;

/**
 * Fits a Markov chain to the experimental transition probabilities along each of its axes, by
 * weighted least squares. The proportions stay fixed. It is not thread-safe.
 *
 * <pre>{@code
 * MarkovChain chain = ChainFitting.of(samples, categories).meanLength(sand, 0, 200).fit().model();
 * }</pre>
 */
public final class ChainFitting {
  private static final List<String> AXES = List.of("major", "minor", "vertical");
  private static final double CUTOFF_SHARE = 0.5;

  /** Beyond about this many pairs, the long lags are thinned. */
  private static final double ENOUGH_PAIRS = 2e6;

  /**
   * The pairs are binned this many times, each time with the anisotropy found by the pass before.
   */
  private static final int COUNTS = 3;

  /** Beyond so many correlation lengths, a lag shows no continuity. */
  private static final double UNRESOLVED = 2.5;

  private final Samples samples;
  private final Indicators categories;
  private final int dimensions;
  private final FixedParameters fixed = new FixedParameters();

  /** {@code [axis][category]}, with NaN for those that are free. */
  private final double[][] lengths;

  private double @Nullable [] global;
  private int background = -1;
  private boolean symmetric;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Monitor monitor = Monitor.NONE;

  private ChainFitting(Samples samples, Indicators categories) {
    Arguments.require(
        categories.isCategorical() && categories.size() >= 2,
        "a Markov chain needs at least two categories");
    this.samples = samples;
    this.categories = categories;
    dimensions = samples.places().dimensions();
    lengths = new double[dimensions][categories.size()];
    Arrays.stream(lengths).forEach(row -> Arrays.fill(row, Double.NaN));
  }

  /** Starts a fit in which every rate is free. */
  public static ChainFitting of(Samples samples, Indicators categories) {
    return new ChainFitting(samples, categories);
  }

  /** Sets the proportions. The default is the samples' weighted ones. */
  public ChainFitting global(double... proportions) {
    global = proportions.clone();
    return this;
  }

  /**
   * Sets an angle of the axes, in degrees: 0 is the azimuth, 1 the dip and 2 the roll. They are not
   * fitted. Each is 0 by default, but in 1D the major axis lies along x.
   */
  public ChainFitting angle(int which, double degrees) {
    fixed.setAngle(which, degrees, dimensions);
    return this;
  }

  /** Fixes a category's mean length. Axis 0 is the major one, 1 the minor and 2 the vertical. */
  public ChainFitting meanLength(int category, int axis, double length) {
    Arguments.require(axis >= 0 && axis < dimensions, "the samples have no axis " + axis);
    lengths[axis][checked(category)] = Arguments.positive(length, "a mean length");
    return this;
  }

  /**
   * Sets the background category, whose rates between the axes are derived from the others so that
   * rows and columns sum correctly. The default is the most abundant category.
   */
  public ChainFitting background(int category) {
    background = checked(category);
    return this;
  }

  private int checked(int category) {
    Arguments.require(
        category >= 0 && category < categories.size(),
        "there is no category " + category + " among " + categories.size() + ", counted from 0");
    return category;
  }

  /** Makes the transitions the same in a direction and its opposite. */
  public ChainFitting symmetric() {
    symmetric = true;
    return this;
  }

  /** Sets a monitor, which receives the progress as a fraction and can cancel the fit. */
  public ChainFitting monitor(Monitor monitor) {
    this.monitor = Objects.requireNonNull(monitor);
    return this;
  }

  /** Sets the threads that count pairs. Results do not depend on it. */
  public ChainFitting threads(int count) {
    threads = Arguments.threads(count);
    return this;
  }

  /** Runs the fit. An axis with too few pairs takes its rates from another axis, with a warning. */
  public ChainFit fit() {
    Progress progress = Progress.of(monitor);
    SampleArrays arrays = SampleArrays.forSampling(samples);
    List<String> warnings = new ArrayList<>();
    Marginals marginals = marginals(arrays, warnings);
    double[] p = marginals.global;
    int closing =
        background >= 0
            ? background
            : IntStream.range(0, p.length).reduce((a, b) -> p[b] > p[a] ? b : a).orElseThrow();
    List<TransitionCurve> curves = curves(arrays, p, progress.part(0, 0.9));
    double[][][] frequencies = new double[dimensions][][];
    double[][][] rates = new double[dimensions][][];
    for (int axis = 0; axis < dimensions; axis++) {
      TransitionCurve curve = curves.get(axis);
      if (curve.hasEnoughPairs()) {
        AxisRateFit own = new AxisRateFit(p, closing, lengths[axis], symmetric);
        frequencies[axis] = own.fit(curve);
        rates[axis] = own.rounded(frequencies[axis]);
        if (!fixesAny(axis) && curve.firstLag() > UNRESOLVED * curve.length(p)) {
          warnings.add(
              "the nearest pairs along the "
                  + AXES.get(axis)
                  + " axis, about "
                  + Rounding.text(curve.firstLag())
                  + " apart, show no continuity, so its mean lengths may be shorter than those fitted; fix any that are known");
        }
      }
    }
    for (int axis = 0; axis < dimensions; axis++) {
      if (!curves.get(axis).hasEnoughPairs()) {
        // A lateral axis with fixed lengths is a better guide to the other than the vertical is.
        int own = axis;
        int source =
            IntStream.range(0, dimensions)
                .filter(
                    other -> curves.get(other).hasEnoughPairs() || (other < own && fixesAny(other)))
                .findFirst()
                .orElse(-1);
        TransitionCurve all = curves.get(3);
        AxisRateFit borrowed = new AxisRateFit(p, closing, lengths[axis], true);
        frequencies[axis] =
            source >= 0
                ? borrowed.resembling(frequencies[source])
                : all.hasEnoughPairs()
                    ? borrowed.fit(all)
                    : borrowed.resembling(AxisRateFit.randomJuxtaposition(p, arrays.evenSpacing()));
        rates[axis] = borrowed.rounded(frequencies[axis]);
        if (Arrays.stream(lengths[axis]).anyMatch(Double::isNaN)) {
          warnings.add(
              "too few pairs lie along the "
                  + AXES.get(axis)
                  + " axis, so it takes "
                  + (source >= 0
                      ? "the rates of the " + AXES.get(source) + " one, made symmetric"
                      : all.hasEnoughPairs()
                          ? "the rates of all directions together"
                          : "rates from the samples' spacing")
                  + (fixesAny(axis)
                      ? " and rescaled to the fixed mean lengths"
                      : "; fix a mean length to rescale them"));
        }
      }
    }
    Ellipsoid axes = frame(new double[] {1, 1, 1});
    MarkovChain chain =
        MarkovChain.ofRates(p, closing, rates).angles(axes.azimuth(), axes.dip(), axes.roll());
    new BivariateLaw(chain, marginals, dimensions)
        .breaches().stream()
            .findFirst()
            .ifPresent(
                breach ->
                    warnings.add(
                        "between the axes, "
                            + breach.message()
                            + "; another background, or mean lengths in the same ratios on each axis, may correct that"));
    progress.report(1);
    return new ChainFit(arrays, chain, warnings, curves.get(0).isSubset);
  }

  private boolean fixesAny(int axis) {
    return Arrays.stream(lengths[axis]).anyMatch(Double::isFinite);
  }

  private Marginals marginals(SampleArrays arrays, List<String> warnings) {
    boolean[] seen = Marginals.seen(arrays, categories);
    Arguments.require(
        !seen[categories.size()],
        "a Markov chain needs every category, but some samples have one that is not listed");
    Marginals marginals = Marginals.of(arrays, categories, global);
    Arguments.require(
        marginals.areExhaustive(),
        "the proportions must sum to 1, but sum to "
            + (float) Arrays.stream(marginals.global).sum());
    for (int k = 0; k < categories.size(); k++) {
      Arguments.require(
          marginals.classes[k] > 0,
          "a Markov chain needs some of every category, but has no "
              + marginals.label(k)
              + "; leave it out, or give the proportions");
      if (!seen[k]) {
        warnings.add(
            "no sample has "
                + marginals.label(k)
                + ", so its rates are a guess; fix its mean lengths");
      }
    }
    return marginals;
  }

  private Ellipsoid frame(double[] radii) {
    double[] angles =
        Arrays.stream(fixed.angles).map(angle -> Double.isNaN(angle) ? 0 : angle).toArray();
    return Ellipsoid.of(radii[0], radii[1], radii[2])
        .azimuth(dimensions == 1 ? 90 : angles[0])
        .dip(angles[1])
        .roll(angles[2]);
  }

  private List<TransitionCurve> curves(SampleArrays arrays, double[] p, Progress progress) {
    double span = arrays.span();
    SamplePairs pairs =
        SamplePairs.forFit(samples, arrays, categories, CUTOFF_SHARE * span, ENOUGH_PAIRS);
    // Samples in a flat box usually lie in flat beds.
    double[] radii = {span, span, arrays.extents[2] > 1e-6 * span ? arrays.extents[2] : span};
    List<TransitionCurve> curves =
        TransitionCurve.along(
            frame(radii), pairs, arrays, categories, threads, progress.part(0, 1.0 / COUNTS));
    for (int count = 1; count < COUNTS; count++) {
      List<TransitionCurve> before = curves;
      int[] known =
          IntStream.range(0, dimensions)
              .filter(axis -> before.get(axis).hasEnoughPairs())
              .toArray();
      if (known.length < 2) {
        break;
      }
      Arrays.fill(radii, before.get(known[0]).length(p));
      Arrays.stream(known).forEach(axis -> radii[axis] = before.get(axis).length(p));
      List<TransitionCurve> after =
          TransitionCurve.along(
              frame(radii),
              pairs,
              arrays,
              categories,
              threads,
              progress.part((double) count / COUNTS, (count + 1.0) / COUNTS));
      if (!Arrays.stream(known).allMatch(axis -> after.get(axis).hasEnoughPairs())) {
        break;
      }
      curves = after;
    }
    return curves;
  }
}
