package org.ikrige.modelling;

import java.util.Arrays;
import org.ikrige.Indicators;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.samples.Marginals;
import org.ikrige.modelling.internal.samples.SampleArrays;

/**
 * The count, probability and mean of the samples in each class. Class k lies above threshold k - 1
 * and up to threshold k, so there is one more than there are thresholds. With categories, each is a
 * class.
 */
public final class ClassTable {
  /** A class with a smaller share of the samples gives a poor variogram. */
  private static final double THIN = 0.04;

  private final int[] counts;
  private final double[] weights;
  private final double[] metals;
  private final int sampleCount;
  private final double totalWeight;

  private ClassTable(Samples samples, Indicators indicators) {
    SampleArrays arrays = new SampleArrays(samples);
    counts = new int[indicators.size() + (indicators.isCategorical() ? 0 : 1)];
    weights = new double[counts.length];
    metals = new double[counts.length];
    for (int i = 0; i < arrays.size; i++) {
      int k = classOf(indicators, arrays.values[i]);
      if (k < counts.length) {
        counts[k]++;
        weights[k] += arrays.weights[i];
        metals[k] += arrays.weights[i] * arrays.values[i];
      }
    }
    sampleCount = arrays.size;
    totalWeight = Arrays.stream(arrays.weights).sum();
  }

  /** Returns the table of the weighted samples. */
  public static ClassTable of(Samples samples, Indicators indicators) {
    return new ClassTable(samples, indicators);
  }

  /** Returns the class that a value falls in. */
  static int classOf(Indicators indicators, double value) {
    return Marginals.classOf(indicators, value);
  }

  /** Returns the number of classes. */
  public int size() {
    return counts.length;
  }

  /** Returns the number of samples in a class. */
  public int count(int k) {
    return counts[k];
  }

  /** Returns a class's share of the weight. */
  public double probability(int k) {
    return weights[k] / totalWeight;
  }

  /** Returns the weighted mean of a class, or NaN when it is empty. */
  public double mean(int k) {
    return metals[k] / weights[k];
  }

  /** Returns a class's probability times its mean. These add up to the mean of all. */
  public double metal(int k) {
    return metals[k] / totalWeight;
  }

  /** Returns whether a class has under 4% of the samples. */
  public boolean isThin(int k) {
    return counts[k] < THIN * sampleCount;
  }
}
