package org.ikrige.modelling;

import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import org.ikrige.Indicators;
import org.ikrige.Monitor;
import org.ikrige.Samples;
import org.ikrige.Shape;
import org.ikrige.Variogram;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Arguments;
import org.ikrige.modelling.internal.support.Progress;
import org.ikrige.modelling.internal.variogram.FitWarnings;
import org.ikrige.modelling.internal.variogram.FixedParameters;
import org.ikrige.modelling.internal.variogram.LagBins;
import org.ikrige.modelling.internal.variogram.NuggetCap;
import org.ikrige.modelling.internal.variogram.PerIndicatorFit;
import org.ikrige.modelling.internal.variogram.PooledFit;
import org.ikrige.modelling.internal.variogram.SearchDefaults;
import org.ikrige.modelling.internal.variogram.VariogramFamily;

/**
 * Fits the variograms of all indicators by weighted least squares, with no starting model. Sills
 * are shares of each indicator's variance. It is not thread-safe.
 *
 * <pre>{@code
 * Fit fit = Fitting.of(samples, indicators).fit();
 * IndicatorKriging.builder(samples, indicators).full(fit.models()).search(fit.search())
 * }</pre>
 */
public final class Fitting {
  private final Samples samples;
  private final Indicators indicators;
  private final FixedParameters fixed = new FixedParameters();
  private boolean caps = true;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Monitor monitor = Monitor.NONE;

  private Fitting(Samples samples, Indicators indicators) {
    this.samples = samples;
    this.indicators = indicators;
  }

  /** Starts a fit in which everything is free, the number and shapes of structures too. */
  public static Fitting of(Samples samples, Indicators indicators) {
    return new Fitting(samples, indicators);
  }

  /** Sets the structures: spherical, exponential or Gaussian. */
  public Fitting shapes(Shape... shapes) {
    fixed.setShapes(shapes);
    return this;
  }

  /** Fixes the nugget at this value during the fit. */
  public Fitting nugget(double nugget) {
    return amount(0, nugget);
  }

  /** Fixes the sill of one of the {@link #shapes}, counted from 0. */
  public Fitting sill(int structure, double sill) {
    return amount(fixed.place(structure), sill);
  }

  private Fitting amount(int at, double value) {
    Arguments.require(
        value >= 0 && Double.isFinite(value),
        "a nugget or a sill must be a number that is not negative, but is " + value);
    Arguments.require(
        value <= 5,
        "a nugget or a sill is a share of the indicator's variance, so it is near 1 at most, but is "
            + value);
    fixed.byIndex.put(at, value);
    return this;
  }

  /**
   * Fixes a range of one of the {@link #shapes}. Axis 0 is the major one, 1 the minor and 2 the
   * vertical.
   */
  public Fitting range(int structure, int axis, double range) {
    fixed.setRange(structure, axis, range, samples.places().dimensions());
    return this;
  }

  /**
   * Fixes an angle, in degrees: 0 is the azimuth, 1 the dip and 2 the roll. All structures share
   * them.
   */
  public Fitting angle(int which, double degrees) {
    fixed.setAngle(which, degrees, samples.places().dimensions());
    return this;
  }

  /** Makes each range the same in every direction. */
  public Fitting isotropic() {
    fixed.isotropic = true;
    return this;
  }

  /**
   * Sets whether cross-validation may lower the fitted nuggets, as it does by default. See {@link
   * Fit#nuggetCap}.
   */
  public Fitting capNugget(boolean wanted) {
    caps = wanted;
    return this;
  }

  /** Sets a monitor, which receives the progress as a fraction and can cancel the fit. */
  public Fitting monitor(Monitor monitor) {
    this.monitor = Objects.requireNonNull(monitor);
    return this;
  }

  /** Sets the threads that count pairs. Results do not depend on it. */
  public Fitting threads(int count) {
    threads = Arguments.threads(count);
    return this;
  }

  /** Runs the fit. Data without spatial structure give a pure nugget and a warning. */
  public Fit fit() {
    fixed.check();
    Progress progress = Progress.of(monitor);
    SampleArrays arrays = SampleArrays.forSampling(samples);
    LagBins lags = new LagBins(samples, arrays, indicators, false, threads, progress.part(0, 0.5));
    FitWarnings warnings = new FitWarnings();
    if (!warnings.checkPairs(lags, indicators, "it takes the model of all indicators together")) {
      Variogram flat = Variogram.nugget(1);
      progress.report(1);
      return new Fit(
          Collections.nCopies(indicators.size(), flat),
          flat,
          SearchDefaults.of(arrays, flat),
          warnings.lines(),
          lags.isSubset);
    }
    PooledFit search = new PooledFit(lags, arrays.dimensions, fixed);
    PooledFit.Candidate pooled = search.fit();
    progress.report(0.65);
    VariogramFamily form = pooled.form();
    Variogram median = form.variogram(pooled.parameters());
    boolean structured = warnings.checkStructure(median);
    double[][] each = PerIndicatorFit.fit(pooled, lags, search.limits, !indicators.isCategorical());
    SearchDefaults reach =
        new SearchDefaults(arrays, form.frame(pooled.parameters()), !form.shapes.isEmpty());
    Fit fit =
        new Fit(
            Arrays.stream(each).map(form::variogram).toList(),
            median,
            reach,
            warnings.lines(),
            lags.isSubset);
    if (caps && fixed.allowsCap() && structured) {
      fit =
          fit.capped(
              new NuggetCap(samples, arrays, indicators, fit.models(), fit.search(), threads)
                  .choose(progress.part(0.7, 1)));
    }
    progress.report(1);
    return fit;
  }
}
