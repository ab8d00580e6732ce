package org.ikrige.internal.cokriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ikrige.internal.dense.Algebra;
import org.ikrige.internal.dense.PlainAlgebra;
import org.ikrige.internal.samples.CodedSamples;

/**
 * The indicators that a model leaves independent at one place. Categories sum to 1, so one of them
 * is a function of the others, and a system that held them all would be singular. Immutable.
 */
public final class IndependentIndicators {
  /** An indicator with less than this share of its variance unexplained is dependent. */
  private static final double DEPENDENT = 1e-9;

  private static final double SAME = 1e-6;

  /** The independent ones, when all are known. */
  public final int[] kept;

  /** {@code [indicator][kept]}: how each moves with those. */
  public final double[][] loadings;

  private final double[][] sills;

  /** Rarest first, so that the one to go is the one that the others give most accurately. */
  private final int[] order;

  /** Takes the covariances at zero lag. */
  public IndependentIndicators(double[][] sills) {
    this.sills = sills;
    order =
        IntStream.range(0, sills.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> sills[k][k]))
            .mapToInt(Integer::intValue)
            .toArray();
    kept = independent(k -> true);
    loadings = new double[sills.length][];
    Arrays.setAll(loadings, k -> regression(k, kept));
    for (int c = 0; c < kept.length; c++) {
      Arrays.fill(loadings[kept[c]], 0);
      loadings[kept[c]][c] = 1;
    }
  }

  /** Returns independent ones among those that a sample knows. */
  public int[] independent(IntPredicate known) {
    int[] found = new int[0];
    for (int k : order) {
      if (known.test(k)) {
        double[] slopes = regression(k, found);
        double unexplained = sills[k][k];
        for (int c = 0; c < found.length; c++) {
          unexplained -= slopes[c] * sills[k][found[c]];
        }
        if (unexplained > DEPENDENT * Math.abs(sills[k][k])) {
          found = Arrays.copyOf(found, found.length + 1);
          found[found.length - 1] = k;
        }
      }
    }
    return found;
  }

  private double[] regression(int k, int[] on) {
    double[] matrix = new double[on.length * on.length];
    double[] slopes = new double[on.length];
    Arrays.setAll(matrix, at -> sills[on[at / on.length]][on[at % on.length]]);
    Arrays.setAll(slopes, c -> sills[k][on[c]]);
    Algebra algebra = new PlainAlgebra();
    algebra.factor(matrix, on.length, Algebra.UNSTOPPABLE);
    algebra.solve(matrix, on.length, slopes, 1);
    return slopes;
  }

  /** Returns each sample's independent indicators. */
  public int[][] rows(CodedSamples samples) {
    Map<BitSet, int[]> byUnknown = new HashMap<>(Map.of(new BitSet(), kept));
    int[][] rows = new int[samples.size][];
    for (int id = 0; id < rows.length; id++) {
      BitSet unknown = new BitSet(0);
      for (int k = 0; k < sills.length; k++) {
        unknown.set(k, !samples.knows(id, k));
      }
      rows[id] = byUnknown.computeIfAbsent(unknown, key -> independent(k -> !key.get(k)));
    }
    return rows;
  }

  /** Returns how far a row of indicators is from giving indicator k by the others. */
  private double offset(int k, double[] values, int from) {
    double offset = values[from + k];
    for (int c = 0; c < kept.length; c++) {
      offset -= loadings[k][c] * values[from + kept[c]];
    }
    return offset;
  }

  /**
   * Returns the nearest means that obey the model's relations as the samples do. With those,
   * dropping any one category gives what the singular system's least-squares solution gives.
   *
   * @throws IllegalArgumentException when the measured samples break a relation
   */
  public double[] centre(CodedSamples samples, double[] global, List<String> labels) {
    double[] centre = global.clone();
    int[] whole =
        IntStream.range(0, samples.size)
            .filter(id -> !samples.isSoft(id) && samples.knowsAll(id))
            .toArray();
    List<double[]> normals = new ArrayList<>();
    for (int k = 0; k < sills.length && whole.length > 0; k++) {
      int own = k;
      if (Arrays.stream(kept).noneMatch(other -> other == own)) {
        double offset = offset(k, samples.indicators, whole[0] * sills.length);
        for (int id : whole) {
          if (Math.abs(offset(k, samples.indicators, id * sills.length) - offset) > SAME) {
            throw new IllegalArgumentException(
                "the model's total sills leave "
                    + labels.get(k)
                    + " no variance apart from the other indicators, but the samples have some; raise its direct sill");
          }
        }
        double[] normal = normal(k, normals);
        double gap = 0;
        for (int l = 0; l < normal.length; l++) {
          gap += normal[l] * (samples.indicators[whole[0] * sills.length + l] - global[l]);
        }
        addMultiple(centre, gap, normal);
        normals.add(normal);
      }
    }
    return centre;
  }

  /** Returns the unit normal of one relation, at right angles to those before it. */
  private double[] normal(int k, List<double[]> earlier) {
    double[] normal = new double[sills.length];
    normal[k] = 1;
    for (int c = 0; c < kept.length; c++) {
      normal[kept[c]] = -loadings[k][c];
    }
    for (double[] other : earlier) {
      addMultiple(normal, -PlainAlgebra.dot(normal, 0, other, 0, normal.length), other);
    }
    addMultiple(
        normal, 1 / Math.sqrt(PlainAlgebra.dot(normal, 0, normal, 0, normal.length)) - 1, normal);
    return normal;
  }

  private static void addMultiple(double[] sum, double factor, double[] term) {
    Arrays.setAll(sum, k -> sum[k] + factor * term[k]);
  }
}
