package org.ikrige.internal.distribution;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.ikrige.Interpolation;
import org.ikrige.Samples;
import org.jspecify.annotations.Nullable;

/** The curves of the lower tail, the classes between thresholds, and the upper tail. Immutable. */
public final class ClassCurves implements Serializable {
  private static final long serialVersionUID = 1;

  /** Weighted values in rising order, each once. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Histogram(double[] values, double[] weights) {}

  /** The lower bound, the thresholds, and the upper bound. */
  final double[] edges;

  final ClassCurve[] curves;
  final double[] means;
  final double[] squares;

  /**
   * Shapes the classes.
   *
   * @param models those of the lower tail, the classes and the upper tail
   * @param global the samples that rescaled classes follow. Those beyond a bound count as on it.
   */
  public ClassCurves(double[] edges, List<Interpolation> models, @Nullable Samples global) {
    this.edges = edges;
    int count = edges.length - 1;
    curves = new ClassCurve[count];
    means = new double[count];
    squares = new double[count];
    Histogram all =
        global == null
            ? new Histogram(new double[0], new double[0])
            : histogram(global, edges[0], edges[count]);
    int to = 0;
    for (int k = 0; k < count; k++) {
      int from = to;
      while (to < all.values().length && all.values()[to] <= edges[k + 1]) {
        to++;
      }
      Interpolation model = models.get(k == 0 ? 0 : k < count - 1 ? 1 : 2);
      curves[k] =
          switch (model.kind()) {
            case LINEAR, POWER -> new PowerClass(edges[k], edges[k + 1], model.exponent());
            case HYPERBOLIC -> new HyperbolicClass(edges[k], edges[k + 1], model.exponent());
            case RESCALED ->
                to == from
                    ? new PowerClass(edges[k], edges[k + 1], 1)
                    : new Polyline(to - from)
                        .set(all.values(), all.weights(), from, to, true)
                        .indexed();
          };
      means[k] = curves[k].mean();
      squares[k] = curves[k].squaresAbove(0);
    }
  }

  private static Histogram histogram(Samples samples, double low, double high) {
    double[] values = new double[samples.size()];
    int count = 0;
    for (int i = 0; i < samples.size(); i++) {
      if (counts(samples, i)) {
        values[count++] = within(samples.value(i), low, high);
      }
    }
    Arrays.sort(values, 0, count);
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (i == 0 || values[i] != values[distinct - 1]) {
        values[distinct++] = values[i];
      }
    }
    double[] weights = new double[distinct];
    for (int i = 0; i < samples.size(); i++) {
      if (counts(samples, i)) {
        weights[Arrays.binarySearch(values, 0, distinct, within(samples.value(i), low, high))] +=
            samples.weight(i);
      }
    }
    return new Histogram(Arrays.copyOf(values, distinct), weights);
  }

  private static boolean counts(Samples samples, int i) {
    return !Double.isNaN(samples.value(i)) && samples.weight(i) > 0;
  }

  /** Adding zero turns -0.0 into 0.0. */
  private static double within(double value, double low, double high) {
    return Math.max(low, Math.min(high, value)) + 0.0;
  }

  /** Returns the class of a value. One on a threshold is in the class below it. */
  int classOf(double z) {
    int k = 0;
    while (k < curves.length - 1 && z > edges[k + 1]) {
      k++;
    }
    return k;
  }
}
