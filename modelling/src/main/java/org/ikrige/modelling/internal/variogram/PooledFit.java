package org.ikrige.modelling.internal.variogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Shape;

/**
 * Fits one variogram to all indicators together, which decides the shapes and the axes of
 * anisotropy. An extra structure or kind of anisotropy is kept only if it lowers the misfit by more
 * than noise would.
 */
public final class PooledFit {
  /** A fitted model and its penalised misfit. Lower scores are better. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Candidate(VariogramFamily form, double[] parameters, double score) {}

  /** Bins share samples, so no more than this many count as independent. */
  private static final double MOST_BINS = 150;

  /**
   * The penalty for each free parameter. The score is the number of bins times the logarithm of the
   * misfit, plus the penalties.
   */
  private static final double PARAMETER_PENALTY = 1;

  /**
   * The extra penalty for any model but a pure nugget, so that noise is not taken for structure.
   */
  private static final double STRUCTURE_PENALTY = 12;

  private static final int AZIMUTHS_TRIED = 4;

  public final double[] limits;

  private final LagBins lags;
  private final int dimensions;
  private final FixedParameters fixed;

  public PooledFit(LagBins lags, int dimensions, FixedParameters fixed) {
    this.lags = lags;
    this.dimensions = dimensions;
    this.fixed = fixed;
    limits = new double[] {Math.log(3 * lags.shortest), Math.log(3 * lags.cutoff)};
  }

  /**
   * Fits twice, since the weights depend on the anisotropy. Without structure the result has no
   * shape.
   */
  public Candidate fit() {
    Candidate first = bestOf(fixed.shapeLists().subList(0, 1));
    lags.weigh(LagBin.form(first.form().frame(first.parameters()).toUnitSphere(), 0, 3));
    Candidate best = bestOf(fixed.shapeLists());
    if (fixed.isEmpty()) {
      Candidate flat =
          fit(
              new VariogramFamily(
                  List.of(), VariogramFamily.Anisotropy.ISOTROPIC, dimensions, fixed.values(0)),
              new double[] {1, 0, 0, 0});
      best = flat.score() <= best.score() ? flat : best;
    }
    boolean renames =
        !fixed.fixesGeometry()
            && best.form().anisotropy.compareTo(VariogramFamily.Anisotropy.ZERO_DIP) >= 0;
    return renames
        ? new Candidate(
            best.form(), best.form().withConventionalAxes(best.parameters()), best.score())
        : best;
  }

  private Candidate bestOf(List<List<Shape>> shapeLists) {
    List<Candidate> candidates = new ArrayList<>();
    for (List<Shape> shapes : shapeLists) {
      double[] start = start(shapes.size());
      List<VariogramFamily.Anisotropy> anisotropies = fixed.anisotropies(dimensions);
      for (VariogramFamily.Anisotropy anisotropy : anisotropies) {
        VariogramFamily form =
            new VariogramFamily(shapes, anisotropy, dimensions, fixed.values(shapes.size()));
        Candidate fitted =
            anisotropy == VariogramFamily.Anisotropy.ZERO_DIP
                ? fitFromEachAzimuth(form, start)
                : fit(form, start);
        start = fitted.parameters();
        // If the user fixed a range or an angle, the simpler models are only starting points.
        if (!fixed.fixesGeometry() || anisotropy == anisotropies.get(anisotropies.size() - 1)) {
          candidates.add(fitted);
        }
      }
    }
    return Collections.min(candidates, Comparator.comparingDouble(Candidate::score));
  }

  /** Ranges start evenly spread, in logarithms, over the lags. */
  private double[] start(int structures) {
    double[] start = new double[4 + 4 * structures];
    start[0] = Math.sqrt(0.2);
    for (int s = 0; s < structures; s++) {
      int at = VariogramFamily.sill(s);
      start[at] = Math.sqrt(0.8 / structures);
      Arrays.fill(
          start, at + 1, at + 4, limits[0] + (limits[1] - limits[0]) * (s + 1) / (structures + 1));
    }
    return start;
  }

  private Candidate fitFromEachAzimuth(VariogramFamily form, double[] round) {
    List<Candidate> tried = new ArrayList<>();
    for (int turn = 0; turn < AZIMUTHS_TRIED; turn++) {
      double[] start = round.clone();
      start[form.angles] = Math.PI * turn / AZIMUTHS_TRIED;
      for (int s = 0; s < form.shapes.size(); s++) {
        start[VariogramFamily.sill(s) + 1] += 0.2;
        start[VariogramFamily.sill(s) + 2] -= 0.2;
      }
      tried.add(fit(form, start));
    }
    return Collections.min(tried, Comparator.comparingDouble(Candidate::score));
  }

  private Candidate fit(VariogramFamily form, double[] start) {
    CurveFit curve =
        new CurveFit(
            form, lags.bins, bin -> bin.standardised(0, lags.global.length, lags.global), limits);
    double count = Math.min(MOST_BINS, lags.effectiveBins());
    double[] fitted = form.complete(start);
    // The second round estimates the noise from the residuals of the first.
    for (int round = 0; round < 2; round++) {
      fitted = curve.solve(fitted, priors(form), Math.sqrt(curve.misfit(fitted) / count));
    }
    return new Candidate(
        form,
        fitted,
        count * Math.log(curve.misfit(fitted) + 1e-9)
            + PARAMETER_PENALTY * form.free.length
            + (form.shapes.isEmpty() ? 0 : STRUCTURE_PENALTY));
  }

  /**
   * The priors that decide where the pairs give no information: isotropy, no dip or roll, the same
   * anisotropy in all structures, and a total sill of 1.
   */
  private static List<CurveFit.Prior> priors(VariogramFamily form) {
    List<CurveFit.Prior> priors = new ArrayList<>();
    for (int s = 0; s < form.shapes.size(); s++) {
      int major = VariogramFamily.sill(s) + 1;
      priors.add(all -> (all[major + 1] - all[major]) / 1.0);
      priors.add(all -> (all[major + 2] - all[major]) / 2.0);
      for (int axis = 1; s > 0 && axis < 3; axis++) {
        int at = major + axis;
        priors.add(all -> (all[at] - all[major] - all[at - 4] + all[major - 4]) / 0.5);
      }
    }
    priors.add(all -> all[form.angles + 1] / 0.7);
    priors.add(all -> all[form.angles + 2] / 0.7);
    priors.add(
        all ->
            (all[0] * all[0]
                    + IntStream.range(0, form.shapes.size())
                        .mapToDouble(s -> Math.pow(all[VariogramFamily.sill(s)], 2))
                        .sum()
                    - 1)
                / 0.2);
    return priors;
  }
}
