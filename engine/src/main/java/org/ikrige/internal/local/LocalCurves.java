package org.ikrige.internal.local;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.ikrige.Chunk;
import org.ikrige.Support;
import org.ikrige.Targets;
import org.jspecify.annotations.Nullable;

/**
 * Makes the curve of one target after another, and cuts it at some cutoffs. It serves one thread.
 */
public final class LocalCurves {
  /** One domain's model, with its columns in a chunk and the buffers for its targets. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Shaped(
      ClassModel model,
      int[] columns,
      double[] probabilities,
      PointCurve curve,
      PointCurve.Cut[] cuts,
      @Nullable Draws draws) {}

  /** After {@link #cut}: the probability and the metal above each cutoff. */
  public final double[] shares;

  public final double[] metals;

  private final Completion completion;
  private final double[] cutoffs;

  private final Map<Integer, Shaped> byDomain = new HashMap<>();
  private @Nullable DiscreteGaussian gaussian;

  /** By their number of values, so that domains share these large buffers. */
  private final Map<Integer, Draws> drawsByCount = new HashMap<>();

  private Shaped shaped;
  private int domain;
  private boolean hasDomain;

  public LocalCurves(Completion completion, double[] cutoffs) {
    this.completion = completion;
    this.cutoffs = cutoffs;
    shares = new double[cutoffs.length];
    metals = new double[cutoffs.length];
    shaped = shape(completion.general());
  }

  private Shaped shape(ClassModel model) {
    PointCurve curve = new PointCurve(model.classes());
    PointCurve.Cut[] cuts = new PointCurve.Cut[cutoffs.length];
    for (int i = 0; i < cuts.length; i++) {
      cuts[i] = curve.cut(cutoffs[i]);
    }
    int count = model.integration().count();
    Draws draws = count == 0 ? null : drawsByCount.computeIfAbsent(count, Draws::new);
    return new Shaped(
        model, completion.columnsOf(model), new double[model.thresholdCount()], curve, cuts, draws);
  }

  /** Makes the next curves follow a domain's model. */
  private void enter(int code) {
    if (!hasDomain || code != domain) {
      Shaped known = byDomain.get(code);
      if (known == null) {
        known = shape(completion.inDomain(code));
        byDomain.put(code, known);
      }
      shaped = known;
      domain = code;
      hasDomain = true;
    }
  }

  /** Returns a curve that is valid until the next call, or null for a target with no estimate. */
  public @Nullable Curve of(Targets targets, Chunk chunk, int target) {
    if (targets.hasDomains()) {
      enter(targets.domain(chunk.first() + target));
    }
    double[] probabilities = shaped.probabilities();
    for (int k = 0; k < probabilities.length; k++) {
      probabilities[k] = chunk.probability(target, shaped.columns()[k]);
      if (Double.isNaN(probabilities[k])) {
        return null;
      }
    }
    return curve(chunk.first() + target);
  }

  /** Returns the curve of one probability for each column of a chunk. */
  public Curve of(double[] row) {
    Arrays.setAll(shaped.probabilities(), k -> row[shaped.columns()[k]]);
    return curve(0);
  }

  private Curve curve(long target) {
    PointCurve points = shaped.curve();
    points.set(shaped.probabilities());
    Support support = shaped.model().support();
    Curve curve = support.ratio() < 1 ? onBlocks(points, support) : points;
    Draws draws = shaped.draws();
    return draws == null ? curve : draws.of(curve, shaped.model().integration(), target);
  }

  private Curve onBlocks(PointCurve points, Support support) {
    if (support.kind() == Support.Kind.DISCRETE_GAUSSIAN) {
      gaussian = gaussian != null ? gaussian : new DiscreteGaussian();
      return gaussian.apply(points, support.ratio());
    }
    return support.kind() == Support.Kind.AFFINE
        ? new Affine(points, points.mean(), Math.sqrt(support.ratio()))
        : IndirectLognormal.of(points, support.ratio());
  }

  /** Takes the last curve. At point support, the cutoffs' places in their classes are known. */
  public void cut(Curve curve) {
    for (int i = 0; i < cutoffs.length; i++) {
      if (curve instanceof PointCurve points) {
        shares[i] = points.shareAbove(shaped.cuts()[i]);
        metals[i] = points.metalAbove(shaped.cuts()[i]);
      } else {
        double below = curve.cdf(cutoffs[i]);
        shares[i] = 1 - below;
        metals[i] = below < 1 ? curve.metalAbove(below) : 0;
      }
    }
  }

  /**
   * Returns the mean above a cutoff, or NaN when nothing lies there. Rounding cannot put it below.
   */
  public static double grade(double share, double metal, double cutoff) {
    return share > 0 ? Math.max(cutoff, metal / share) : Double.NaN;
  }

  /**
   * Cuts a curve into as many equally likely slices as there are ranks, and puts their means in the
   * ranks' place and order. NaN ranks as the curve's mean, and of equal ranks the first is lowest.
   */
  public static void localise(Curve curve, double[] ranks) {
    double mean = curve.mean();
    Integer[] order = new Integer[ranks.length];
    for (int i = 0; i < order.length; i++) {
      order[i] = i;
      ranks[i] = Double.isNaN(ranks[i]) ? mean : ranks[i] + 0.0;
    }
    Arrays.sort(order, Comparator.comparingDouble(i -> ranks[i]));
    double above = mean;
    for (int slice = 0; slice < order.length; slice++) {
      double next = curve.metalAbove((slice + 1.0) / order.length);
      ranks[order[slice]] = (above - next) * order.length;
      above = next;
    }
  }
}
