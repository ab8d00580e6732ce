package org.ikrige.modelling;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ikrige.Coregionalization;
import org.ikrige.Indicators;
import org.ikrige.Monitor;
import org.ikrige.Samples;
import org.ikrige.Shape;
import org.ikrige.Structure;
import org.ikrige.Variogram;
import org.ikrige.modelling.internal.coregionalization.CoregionalizationSolver;
import org.ikrige.modelling.internal.coregionalization.ExperimentalMatrices;
import org.ikrige.modelling.internal.coregionalization.FixedSills;
import org.ikrige.modelling.internal.samples.Marginals;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Arguments;
import org.ikrige.modelling.internal.support.Progress;
import org.ikrige.modelling.internal.variogram.FitWarnings;
import org.ikrige.modelling.internal.variogram.FixedParameters;
import org.ikrige.modelling.internal.variogram.LagBins;
import org.ikrige.modelling.internal.variogram.PooledFit;
import org.ikrige.modelling.internal.variogram.SearchDefaults;
import org.ikrige.modelling.internal.variogram.VariogramFamily;
import org.jspecify.annotations.Nullable;

/**
 * Fits all direct and cross variograms at once by weighted least squares, with no starting model.
 * Every matrix of sills is positive semi-definite, and direct sills sum to p(1 - p). When a matrix
 * is fixed, NaN leaves an entry free, and one side of the diagonal is enough. It is not
 * thread-safe.
 *
 * <pre>{@code
 * Coregionalization model = CoregionalizationFitting.of(samples, indicators).fit().model();
 * }</pre>
 */
public final class CoregionalizationFitting {
  private final Samples samples;
  private final Indicators indicators;
  private final FixedParameters fixed = new FixedParameters();
  private final FixedSills sills;
  private double @Nullable [] global;
  private List<Direction> directions = List.of();
  private int threads = Runtime.getRuntime().availableProcessors();
  private Monitor monitor = Monitor.NONE;

  private CoregionalizationFitting(Samples samples, Indicators indicators) {
    this.samples = samples;
    this.indicators = indicators;
    sills = new FixedSills(indicators);
  }

  /** Starts a fit in which everything is free, the number and shapes of structures too. */
  public static CoregionalizationFitting of(Samples samples, Indicators indicators) {
    return new CoregionalizationFitting(samples, indicators);
  }

  /** Sets each indicator's global probability. The default is the samples' weighted mean. */
  public CoregionalizationFitting global(double... probabilities) {
    global = probabilities.clone();
    return this;
  }

  /**
   * Sets the structures, as {@link Fitting#shapes} does, and discards the fixed values of earlier
   * structures.
   */
  public CoregionalizationFitting shapes(Shape... shapes) {
    fixed.setShapes(shapes);
    sills.freeStructures();
    return this;
  }

  /** Fixes a range, as {@link Fitting#range} does. */
  public CoregionalizationFitting range(int structure, int axis, double range) {
    fixed.setRange(structure, axis, range, samples.places().dimensions());
    return this;
  }

  /** Fixes an angle, as {@link Fitting#angle} does. */
  public CoregionalizationFitting angle(int which, double degrees) {
    fixed.setAngle(which, degrees, samples.places().dimensions());
    return this;
  }

  /** Makes each range the same in every direction. */
  public CoregionalizationFitting isotropic() {
    fixed.isotropic = true;
    return this;
  }

  /** Fixes entries of the nugget's matrix. */
  public CoregionalizationFitting nugget(double[][] matrix) {
    sills.set(0, matrix);
    return this;
  }

  /** Fixes entries of the matrix of one of the {@link #shapes}, counted from 0. */
  public CoregionalizationFitting sills(int structure, double[][] matrix) {
    fixed.requireStructure(structure);
    sills.set(structure + 1, matrix);
    return this;
  }

  /** Fixes entries of the sum of all matrices. One on the diagonal replaces p(1 - p). */
  public CoregionalizationFitting totalSills(double[][] matrix) {
    sills.set(FixedSills.TOTAL, matrix);
    return this;
  }

  /**
   * Fits the points that {@link Experimental#curves} gives for these directions, in place of the
   * bins of {@link Fitting}. One curve cannot show anisotropy, so the model then has none unless a
   * range or an angle is fixed.
   */
  public CoregionalizationFitting directions(List<Direction> directions) {
    Arguments.require(!directions.isEmpty(), "at least one direction is needed");
    this.directions = List.copyOf(directions);
    return this;
  }

  /** Sets a monitor, which receives the progress as a fraction and can cancel the fit. */
  public CoregionalizationFitting monitor(Monitor monitor) {
    this.monitor = Objects.requireNonNull(monitor);
    return this;
  }

  /** Sets the threads that count pairs. Results do not depend on it. */
  public CoregionalizationFitting threads(int count) {
    threads = Arguments.threads(count);
    return this;
  }

  /**
   * Runs the fit. Data without spatial structure give a pure nugget and a warning.
   *
   * @throws IllegalArgumentException if no valid model has the fixed values
   */
  public CoregionalizationFit fit() {
    fixed.check();
    Progress progress = Progress.of(monitor);
    SampleArrays arrays = SampleArrays.forSampling(samples);
    Marginals marginals = Marginals.of(arrays, indicators, global);
    LagBins lags =
        directions.isEmpty()
            ? new LagBins(samples, arrays, indicators, true, threads, progress.part(0, 0.5))
            : new LagBins(
                Experimental.of(samples, indicators)
                    .threads(threads)
                    .bins(directions, progress.part(0, 0.5)),
                arrays.means(indicators));
    FitWarnings warnings = new FitWarnings();
    boolean noPairs =
        !warnings.checkPairs(
            lags, indicators, "its variograms cannot be estimated from the samples");
    CoregionalizationSolver fit =
        new CoregionalizationSolver(
            marginals,
            noPairs ? sills.totalOnly() : sills,
            arrays.dimensions,
            warnings,
            tried -> impliesNegativeProbability(tried, marginals, arrays.dimensions));
    ExperimentalMatrices points;
    Coregionalization model;
    if (noPairs) {
      points = fit.points(lags.bins);
      model = fit.nugget();
    } else {
      PooledFit search = new PooledFit(lags, arrays.dimensions, pooledFixedParameters(marginals));
      PooledFit.Candidate pooled = search.fit();
      progress.report(0.65);
      points =
          fit.points(
              directions.isEmpty()
                  ? lags.merged(pooled.form().frame(pooled.parameters()))
                  : lags.bins);
      model = fit.model(points, pooled, search.limits, fixed);
    }
    Variogram sum = sum(model);
    if (!noPairs) {
      warnings.checkStructure(sum);
    }
    progress.report(1);
    return new CoregionalizationFit(
        model, points, SearchDefaults.of(arrays, sum), warnings.lines(), directions, lags.isSubset);
  }

  /**
   * Translates the fixed sill matrices and the directions into constraints on the pooled variogram.
   */
  private FixedParameters pooledFixedParameters(Marginals marginals) {
    FixedParameters pooled = fixed.copy();
    double variance = Arrays.stream(sills.variances(marginals)).sum();
    for (int part = 0; part <= fixed.shapes.size(); part++) {
      if (Double.isFinite(sills.trace(part) / variance)) {
        pooled.byIndex.put(
            part == 0 ? 0 : VariogramFamily.sill(part - 1), sills.trace(part) / variance);
      }
    }
    pooled.needsStructure = sills.fixesAny(0);
    pooled.isotropic |=
        !fixed.fixesGeometry()
            && directions.stream().map(Direction::toString).distinct().count() == 1;
    return pooled;
  }

  private static boolean impliesNegativeProbability(
      Coregionalization model, Marginals marginals, int dimensions) {
    return new BivariateLaw(model, marginals, dimensions)
        .breaches().stream().anyMatch(breach -> breach.kind() == Breach.Kind.NEGATIVE_PROBABILITY);
  }

  /** Returns the sum of the direct variograms. */
  private static Variogram sum(Coregionalization model) {
    List<Variogram> direct = model.direct();
    Variogram sum = Variogram.nugget(direct.stream().mapToDouble(Variogram::nugget).sum());
    for (int s = 0; s < model.structureCount(); s++) {
      int structure = s;
      double sill =
          direct.stream().mapToDouble(own -> own.structures().get(structure).sill()).sum();
      sum = sum.plus(Structure.of(model.shape(s), sill, model.ranges(s)));
    }
    return sum;
  }
}
