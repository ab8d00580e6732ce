package org.ikrige.internal.distribution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.ikrige.Chunk;
import org.ikrige.Support;
import org.ikrige.Targets;
import org.jspecify.annotations.Nullable;

/**
 * Builds the local distribution of one target after another, and evaluates it at some cutoffs. It
 * serves one thread.
 */
public final class LocalCurves {
  /** One domain's model, with its columns in a chunk and the buffers for its targets. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record DomainCurve(
      ClassModel model,
      int[] columns,
      double[] probabilities,
      PointCurve curve,
      PointCurve.Cut[] cuts,
      @Nullable CurveSampler sampler) {}

  /** After {@link #cut}: the probability and the metal above each cutoff. */
  public final double[] shares;

  public final double[] metals;

  private final DomainClassModels classModels;
  private final double[] cutoffs;

  private final Map<Integer, DomainCurve> byDomain = new HashMap<>();
  private @Nullable DiscreteGaussian gaussian;

  /** By their number of values, so that domains share these large buffers. */
  private final Map<Integer, CurveSampler> samplersByCount = new HashMap<>();

  private DomainCurve current;
  private int domain;
  private boolean hasDomain;

  public LocalCurves(DomainClassModels classModels, double[] cutoffs) {
    this.classModels = classModels;
    this.cutoffs = cutoffs;
    shares = new double[cutoffs.length];
    metals = new double[cutoffs.length];
    current = newDomainCurve(classModels.general());
  }

  private DomainCurve newDomainCurve(ClassModel model) {
    PointCurve curve = new PointCurve(model.classes());
    PointCurve.Cut[] cuts = new PointCurve.Cut[cutoffs.length];
    for (int i = 0; i < cuts.length; i++) {
      cuts[i] = curve.cut(cutoffs[i]);
    }
    int count = model.integration().count();
    CurveSampler sampler =
        count == 0 ? null : samplersByCount.computeIfAbsent(count, CurveSampler::new);
    return new DomainCurve(
        model,
        classModels.columnsOf(model),
        new double[model.thresholdCount()],
        curve,
        cuts,
        sampler);
  }

  /** Makes the next curves follow a domain's model. */
  private void enter(int code) {
    if (!hasDomain || code != domain) {
      DomainCurve known = byDomain.get(code);
      if (known == null) {
        known = newDomainCurve(classModels.inDomain(code));
        byDomain.put(code, known);
      }
      current = known;
      domain = code;
      hasDomain = true;
    }
  }

  /** Returns a curve that is valid until the next call, or null for a target with no estimate. */
  public @Nullable Curve of(Targets targets, Chunk chunk, int target) {
    if (targets.hasDomains()) {
      enter(targets.domain(chunk.first() + target));
    }
    double[] probabilities = current.probabilities();
    for (int k = 0; k < probabilities.length; k++) {
      probabilities[k] = chunk.probability(target, current.columns()[k]);
      if (Double.isNaN(probabilities[k])) {
        return null;
      }
    }
    return curve(chunk.first() + target);
  }

  /** Returns the curve of one probability for each column of a chunk. */
  public Curve of(double[] row) {
    Arrays.setAll(current.probabilities(), k -> row[current.columns()[k]]);
    return curve(0);
  }

  private Curve curve(long target) {
    PointCurve points = current.curve();
    points.set(current.probabilities());
    Support support = current.model().support();
    Curve curve = support.ratio() < 1 ? onBlocks(points, support) : points;
    CurveSampler sampler = current.sampler();
    return sampler == null ? curve : sampler.of(curve, current.model().integration(), target);
  }

  private Curve onBlocks(PointCurve points, Support support) {
    if (support.kind() == Support.Kind.DISCRETE_GAUSSIAN) {
      gaussian = gaussian != null ? gaussian : new DiscreteGaussian();
      return gaussian.apply(points, support.ratio());
    }
    return support.kind() == Support.Kind.AFFINE
        ? new AffineCurve(points, points.mean(), Math.sqrt(support.ratio()))
        : IndirectLognormal.of(points, support.ratio());
  }

  /** Takes the last curve. At point support, the cutoffs' places in their classes are known. */
  public void cut(Curve curve) {
    for (int i = 0; i < cutoffs.length; i++) {
      if (curve instanceof PointCurve points) {
        shares[i] = points.shareAbove(current.cuts()[i]);
        metals[i] = points.metalAbove(current.cuts()[i]);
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
