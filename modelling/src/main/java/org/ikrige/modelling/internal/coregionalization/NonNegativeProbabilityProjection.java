package org.ikrige.modelling.internal.coregionalization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ikrige.Structure;
import org.ikrige.modelling.internal.bivariate.CheckedLags;
import org.ikrige.modelling.internal.numeric.SymmetricMatrices;
import org.ikrige.modelling.internal.variogram.VariogramFamily;

/**
 * Projects standardised sill matrices onto the set in which no two classes have a negative joint
 * probability at any lag.
 *
 * <p>When the total sills equal the indicators' covariances at lag zero, that probability is minus
 * the classes' cross semivariance, which is linear in the sills. So each lag and pair of classes
 * gives a half-space. Each call runs one sweep of Hildreth's algorithm over them, continuing from
 * the previous call.
 */
final class NonNegativeProbabilityProjection implements Consumer<double[][]> {
  /**
   * A margin for the lags that are not checked, as a fraction of two classes' joint probability
   * under independence.
   */
  private static final double SAFETY_MARGIN = 0.01;

  /** Two classes: the entries and weights of their cross sill, and a multiplier for each lag. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record ClassPair(int[] entries, double[] weights, double chance, double[] multipliers) {}

  private final List<ClassPair> classPairs = new ArrayList<>();

  /**
   * For each lag, a unit vector along the parts' semivariances, and then its share of the safety
   * margin.
   */
  private final double[][] lags;

  private final double[][] shift;
  private final int parts;

  NonNegativeProbabilityProjection(
      SillConstraints space, List<Structure> structures, int dimensions) {
    int size = space.size;
    parts = space.parts;
    shift = new double[parts][size * size];
    Map<List<Long>, double[]> distinct = new LinkedHashMap<>();
    List<double[]> scan =
        CheckedLags.lags(structures.stream().map(Structure::ranges).toList(), dimensions, false);
    for (double[] lag : scan) {
      double[] unitSemivariances = new double[parts + 1];
      unitSemivariances[0] = space.nullVectors.get(0).size() < size ? 1 : 0;
      unitSemivariances[parts] = 1;
      for (int s = 0; s < structures.size(); s++) {
        unitSemivariances[s + 1] =
            VariogramFamily.unitSemivariance(
                structures.get(s).shape(),
                structures.get(s).ranges().reducedLag(lag[0], lag[1], lag[2]));
        unitSemivariances[parts] = Math.min(unitSemivariances[parts], unitSemivariances[s + 1]);
      }
      double length =
          Math.sqrt(
              Arrays.stream(unitSemivariances, 0, parts)
                  .map(unitSemivariance -> unitSemivariance * unitSemivariance)
                  .sum());
      if (length > 0) {
        Arrays.setAll(unitSemivariances, part -> unitSemivariances[part] / length);
        distinct.putIfAbsent(
            Arrays.stream(unitSemivariances)
                .mapToObj(unitSemivariance -> Math.round(50 * unitSemivariance))
                .toList(),
            unitSemivariances);
      }
    }
    lags = distinct.values().toArray(double[][]::new);
    double[] classes = space.marginals.classes;
    for (int a = 0; a <= size; a++) {
      for (int b = 0; b < a; b++) {
        if (classes[a] * classes[b] > 0) {
          addClassPair(
              space, space.marginals.code(a), space.marginals.code(b), classes[a] * classes[b]);
        }
      }
    }
  }

  private void addClassPair(SillConstraints space, double[] one, double[] other, double chance) {
    int size = space.size;
    double[] weights = new double[size * size];
    Arrays.setAll(
        weights,
        at ->
            (one[at / size] * other[at % size] + other[at / size] * one[at % size])
                / 2
                * space.scales[at / size]
                * space.scales[at % size]);
    double length = Math.sqrt(SymmetricMatrices.dot(weights, weights));
    int[] entries = IntStream.range(0, weights.length).filter(at -> weights[at] != 0).toArray();
    classPairs.add(
        new ClassPair(
            entries,
            Arrays.stream(entries).mapToDouble(at -> weights[at] / length).toArray(),
            chance / length,
            new double[lags.length]));
  }

  @Override
  public void accept(double[][] matrices) {
    for (int part = 0; part < parts; part++) {
      for (int at = 0; at < shift[part].length; at++) {
        matrices[part][at] += shift[part][at];
      }
    }
    classPairs.forEach(pair -> sweep(pair, matrices));
  }

  private void sweep(ClassPair pair, double[][] matrices) {
    double[] before = new double[parts];
    for (int part = 0; part < parts; part++) {
      for (int i = 0; i < pair.entries.length; i++) {
        before[part] += pair.weights[i] * matrices[part][pair.entries[i]];
      }
    }
    double[] sills = before.clone();
    for (int lag = 0; lag < lags.length; lag++) {
      double excess =
          SymmetricMatrices.dot(sills, lags[lag]) + SAFETY_MARGIN * pair.chance * lags[lag][parts];
      double step = Math.max(excess, -pair.multipliers[lag]);
      pair.multipliers[lag] += step;
      for (int part = 0; part < parts; part++) {
        sills[part] -= step * lags[lag][part];
      }
    }
    for (int part = 0; part < parts; part++) {
      for (int i = 0; i < pair.entries.length; i++) {
        double move = (sills[part] - before[part]) * pair.weights[i];
        matrices[part][pair.entries[i]] += move;
        shift[part][pair.entries[i]] += move;
      }
    }
  }
}
