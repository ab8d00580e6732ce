package org.ikrige.modelling.internal.coregionalization;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ikrige.Coregionalization;
import org.ikrige.Structure;
import org.ikrige.modelling.internal.numeric.Rounding;
import org.ikrige.modelling.internal.numeric.SymmetricMatrices;
import org.ikrige.modelling.internal.samples.Marginals;
import org.ikrige.modelling.internal.support.Arguments;
import org.ikrige.modelling.internal.variogram.FitWarnings;
import org.ikrige.modelling.internal.variogram.FixedParameters;
import org.ikrige.modelling.internal.variogram.LagBin;
import org.ikrige.modelling.internal.variogram.PooledFit;
import org.ikrige.modelling.internal.variogram.VariogramFamily;

/**
 * Turns a pooled variogram into a coregionalization, by choosing the number of structures, their
 * ranges and their sill matrices.
 */
public final class CoregionalizationSolver {
  /**
   * Lower bounds to try for the standardised eigenvalues. The first allows rounding to five digits,
   * and the smaller ones serve when fixed sills leave little freedom.
   */
  private static final double[] MARGINS = {1e-4, 1e-6, 1e-8};

  /** A second structure is kept only if it reduces the misfit to this fraction or less. */
  private static final double MISFIT_RATIO_FOR_SECOND_STRUCTURE = 0.9;

  /**
   * A model without negative joint probabilities is preferred while its misfit is at most this many
   * times the best.
   */
  private static final double MISFIT_RATIO_FOR_VALIDITY = 1.25;

  /**
   * This much extra misfit is always accepted. It equals an error of 1% of the sill at each point.
   */
  private static final double NEGLIGIBLE_MISFIT = 1e-4;

  private final Marginals marginals;
  private final FixedSills fixed;
  private final int dimensions;
  private final FitWarnings warnings;
  private final Predicate<Coregionalization> impliesNegativeProbability;

  public CoregionalizationSolver(
      Marginals marginals,
      FixedSills fixed,
      int dimensions,
      FitWarnings warnings,
      Predicate<Coregionalization> impliesNegativeProbability) {
    this.impliesNegativeProbability = impliesNegativeProbability;
    this.marginals = marginals;
    this.fixed = fixed;
    this.dimensions = dimensions;
    this.warnings = warnings;
  }

  public ExperimentalMatrices points(List<LagBin> bins) {
    return new ExperimentalMatrices(bins, SillConstraints.scales(fixed.variances(marginals)));
  }

  /** Returns a pure nugget model, without using the experimental variograms. */
  public Coregionalization nugget() {
    return sills(points(List.of()), List.of(), solver(1));
  }

  public Coregionalization model(
      ExperimentalMatrices points,
      PooledFit.Candidate pooled,
      double[] limits,
      FixedParameters geometry) {
    VariogramFamily form = pooled.form();
    double[] found = pooled.parameters();
    RangeSearch search =
        new RangeSearch(form, found, limits, points, solver(form.shapes.size() + 1));
    if (geometry.shapes.isEmpty() && form.shapes.size() == 1) {
      // One structure gives all indicators one range, and the pooled curve hides whether they
      // differ.
      VariogramFamily twice =
          new VariogramFamily(
              List.of(form.shapes.get(0), form.shapes.get(0)),
              form.anisotropy,
              dimensions,
              geometry.values(2));
      double[] start = new double[found.length + 4];
      Arrays.setAll(
          start,
          at ->
              found[at < VariogramFamily.sill(1) ? at : at - 4]
                  + (twice.axis(at) < 0 ? 0 : at < VariogramFamily.sill(1) ? -0.5 : 0.5));
      RangeSearch richer = new RangeSearch(twice, start, limits, points, solver(3));
      search =
          richer.leastMisfit() < MISFIT_RATIO_FOR_SECOND_STRUCTURE * search.leastMisfit()
              ? richer
              : search;
    }
    return sills(points, search.structures(), search.solver);
  }

  /**
   * Prefers matrices that keep the linear relations among the indicators, if the fixed sills allow
   * it.
   */
  private SillSolver solver(int parts) {
    SillConstraints open = new SillConstraints(marginals, fixed, parts, false, false);
    for (int part = FixedSills.TOTAL; part < parts; part++) {
      double[] matrix = open.determined(part);
      if (Arrays.stream(matrix).noneMatch(Double::isNaN)) {
        Arguments.require(
            SillConstraints.isAccepted(SymmetricMatrices.rows(matrix, open.size)),
            "the fixed sills make "
                + FixedSills.name(part)
                + " not positive semi-definite; raise its direct sills, weaken its cross sills or free some");
        Arguments.require(
            part != FixedSills.TOTAL || open.isRegular(matrix),
            "the fixed total sills make an indicator a linear combination of others, which in the samples it is not");
      }
    }
    return feasible(new SillConstraints(marginals, fixed, parts, true, false))
        .or(() -> feasible(open))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no positive semi-definite matrices have the fixed sills and sum to the total ones; weaken the fixed cross sills, or free some"));
  }

  private static Optional<SillSolver> feasible(SillConstraints space) {
    for (double margin : MARGINS) {
      SillSolver solver = new SillSolver(space, margin);
      if (space.isConsistent() && solver.isFeasible()) {
        return Optional.of(solver);
      }
    }
    return Optional.empty();
  }

  private Coregionalization sills(
      ExperimentalMatrices points, List<Structure> structures, SillSolver solver) {
    solver.finish(points, structures);
    Coregionalization free =
        rounded(solver, structures)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the fixed sills leave only models that are singular or nearly so; weaken the fixed cross sills, or free some"));
    Optional<Coregionalization> nonNegative = nonNegative(points, structures, solver);
    double misfit = points.misfit(free);
    double other = nonNegative.map(points::misfit).orElse(Double.POSITIVE_INFINITY);
    if (nonNegative.isPresent()
        && (structures.isEmpty()
            || other <= MISFIT_RATIO_FOR_VALIDITY * misfit + NEGLIGIBLE_MISFIT)) {
      return nonNegative.get();
    }
    if (impliesNegativeProbability.test(free)) {
      warnings.add(
          "the model implies some negative probabilities, since "
              + (nonNegative.isPresent()
                  ? "one without them has " + Rounding.text(other / misfit) + " times the misfit"
                  : "none without them was found that has the fixed sills"));
    }
    return free;
  }

  private Optional<Coregionalization> nonNegative(
      ExperimentalMatrices points, List<Structure> structures, SillSolver free) {
    SillConstraints space =
        new SillConstraints(marginals, fixed, free.space.parts, free.space.closed, true);
    if (!space.isConsistent()) {
      return Optional.empty();
    }
    SillSolver solver = new SillSolver(space, free.margin);
    if (!structures.isEmpty()) {
      solver.keepWithin(new NonNegativeProbabilityProjection(space, structures, dimensions));
    }
    return solver.finish(points, structures) ? rounded(solver, structures) : Optional.empty();
  }

  private static Optional<Coregionalization> rounded(
      SillSolver solver, List<Structure> structures) {
    return solver
        .space
        .rounded(solver.sills())
        .map(
            sills -> {
              Coregionalization model = Coregionalization.nugget(sills[0]);
              for (int s = 0; s < structures.size(); s++) {
                model =
                    model.plus(structures.get(s).shape(), structures.get(s).ranges(), sills[s + 1]);
              }
              return model;
            });
  }
}
