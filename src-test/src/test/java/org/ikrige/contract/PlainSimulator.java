package org.ikrige.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.util.MathArrays;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.Indicators;
import org.ikrige.Variogram;
import org.ikrige.internal.math.RandomStreams;

/**
 * Simulates one node after another, with a sort for each search and a solve for each indicator. It
 * shares only the random numbers with the engine, so it also pins what a seed gives.
 */
final class PlainSimulator {
  static final long SEED = 11;
  static final int GRIDS = 2;

  /** A place with its indicators, and whether Markov-Bayes applies to it. */
  record Point(double[] place, double[] indicators, boolean soft) {}

  final List<Point> samples = new ArrayList<>();
  Grid grid;
  Indicators indicators;
  double[] global;
  Ellipsoid reach;
  List<Variogram> models;
  Textbook.Form joint;
  boolean ordinary;
  boolean moves;
  boolean sharesPath;
  int mostSamples = 4;
  int mostNodes = 7;
  double[] calibration;
  UnaryOperator<double[]> means = place -> global;

  double[] place(int node) {
    return new double[] {grid.x(node), grid.y(node), grid.z(node)};
  }

  int[] simulate(int number) {
    int[] classes = new int[(int) grid.size()];
    Arrays.fill(classes, -1);
    List<Point> staying = new ArrayList<>(samples);
    Map<Integer, Point> nodes = new TreeMap<>();
    for (int node = 0; node < classes.length; node++) {
      pin(node, classes, staying, nodes);
    }
    for (int node : path(number, classes)) {
      double[] at = place(node);
      List<Point> near = new ArrayList<>(nearest(staying, at, mostSamples));
      near.removeIf(
          sample ->
              nodes.values().stream()
                  .anyMatch(drawn -> Arrays.equals(drawn.place(), sample.place())));
      near.addAll(nearest(nodes.values(), at, mostNodes));
      classes[node] =
          draw(
              estimate(near, at),
              RandomStreams.uniform(RandomStreams.stream(SEED, 3L * number + 1), node));
      double[] own = new double[global.length];
      int drawn = classes[node];
      Arrays.setAll(own, k -> (indicators.isCategorical() ? drawn == k : drawn <= k) ? 1 : 0);
      nodes.put(node, new Point(at, own, false));
    }
    return classes;
  }

  private void pin(int node, int[] classes, List<Point> staying, Map<Integer, Point> nodes) {
    double[] at = place(node);
    List<Point> own =
        samples.stream()
            .filter(sample -> !sample.soft())
            .filter(
                sample ->
                    IntStream.range(0, 3)
                        .allMatch(
                            axis ->
                                Math.abs(sample.place()[axis] - at[axis])
                                    <= (moves ? grid.spacing(axis) / 2 : 0)))
            .sorted(Comparator.comparingDouble(sample -> MathArrays.distance(sample.place(), at)))
            .toList();
    if (!own.isEmpty() && grid.isActive(node)) {
      double[] known = own.get(0).indicators();
      classes[node] =
          IntStream.range(0, known.length)
              .filter(k -> known[k] == 1)
              .findFirst()
              .orElse(known.length);
      if (moves) {
        staying.removeAll(own);
        nodes.put(node, new Point(at, known, false));
      }
    }
  }

  private List<Integer> path(int number, int[] pinned) {
    long stream = RandomStreams.stream(SEED, 3L * (sharesPath ? 1 : number));
    int first = (int) Arrays.stream(pinned).filter(own -> own >= 0).count();
    List<Integer> path = new ArrayList<>();
    for (int level = GRIDS; level >= 0; level--) {
      int from = path.size();
      for (int node = 0; node < pinned.length; node++) {
        int[] index = {
          node % grid.count(0),
          node / grid.count(0) % grid.count(1),
          node / grid.count(0) / grid.count(1)
        };
        int stride = 1 << level;
        if (pinned[node] < 0
            && grid.isActive(node)
            && !path.contains(node)
            && Arrays.stream(index).allMatch(i -> i % stride == 0)) {
          path.add(node);
        }
      }
      for (int i = from; i < path.size(); i++) {
        Collections.swap(
            path, i, i + (int) (RandomStreams.uniform(stream, first + i) * (path.size() - i)));
      }
    }
    return path;
  }

  private List<Point> nearest(Collection<Point> points, double[] at, int most) {
    ToDoubleFunction<Point> distance =
        point ->
            reach.reducedLag(
                point.place()[0] - at[0], point.place()[1] - at[1], point.place()[2] - at[2]);
    return points.stream()
        .filter(point -> distance.applyAsDouble(point) <= 1)
        .sorted(Comparator.comparingDouble(distance))
        .limit(most)
        .toList();
  }

  private double[] estimate(List<Point> near, double[] at) {
    double[] estimate = means.apply(at).clone();
    if (near.isEmpty()) {
      return estimate;
    }
    List<Textbook.Datum> residuals =
        near.stream()
            .map(
                point ->
                    new Textbook.Datum(
                        point.place(),
                        MathArrays.ebeSubtract(point.indicators(), means.apply(point.place()))))
            .toList();
    if (joint != null) {
      return MathArrays.ebeAdd(
          estimate, Textbook.estimate(joint, residuals, at, new double[global.length], ordinary));
    }
    for (int k = 0; k < estimate.length; k++) {
      double[] weights = weights(near, at, k);
      for (int i = 0; i < near.size(); i++) {
        estimate[k] += weights[i] * residuals.get(i).indicators()[k];
      }
    }
    return estimate;
  }

  private double[] weights(List<Point> near, double[] at, int k) {
    Variogram model = models.get(k % models.size());
    int n = near.size();
    double[][] matrix = new double[ordinary ? n + 1 : n][ordinary ? n + 1 : n];
    double[] side = new double[matrix.length];
    for (int i = 0; i < n; i++) {
      double b = factor(near.get(i), k);
      side[i] = b * covariance(model, near.get(i).place(), at);
      for (int j = 0; j < n; j++) {
        matrix[i][j] =
            (i == j ? Math.abs(b) : b * factor(near.get(j), k))
                * covariance(model, near.get(i).place(), near.get(j).place());
      }
      if (ordinary) {
        matrix[i][n] = 1;
        matrix[n][i] = 1;
        side[n] = 1;
      }
    }
    return new LUDecomposition(MatrixUtils.createRealMatrix(matrix))
        .getSolver()
        .solve(new ArrayRealVector(side))
        .toArray();
  }

  private double factor(Point point, int k) {
    return point.soft() && calibration != null ? calibration[k] : 1;
  }

  private static double covariance(Variogram model, double[] a, double[] b) {
    return model.sill() - model.semivariance(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  }

  private int draw(double[] estimate, double uniform) {
    double[] clipped = Arrays.stream(estimate).map(p -> Math.max(0, Math.min(1, p))).toArray();
    int size = clipped.length;
    for (int k = 0; k < size; k++) {
      double below =
          indicators.isCategorical()
              ? Arrays.stream(clipped, 0, k + 1).sum() / Arrays.stream(clipped).sum()
              : (Arrays.stream(clipped, 0, k + 1).max().orElseThrow()
                      + Arrays.stream(clipped, k, size).min().orElseThrow())
                  / 2;
      if (uniform <= below) {
        return k;
      }
    }
    return size;
  }
}
