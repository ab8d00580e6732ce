package org.ikrige.internal.simulation;

import java.util.Arrays;
import org.ikrige.internal.correction.OrderRelations;
import org.ikrige.internal.math.RandomStreams;
import org.ikrige.internal.run.Domain;
import org.ikrige.internal.run.RunCounts;
import org.ikrige.internal.run.SpatialModel;
import org.ikrige.internal.samples.CodedSamples;

/**
 * Draws the class of each node of a path segment from its kriged distribution, in path order. It
 * serves one thread.
 */
final class ClassSampler {
  /** Steering counts this many nodes in the global proportions first, to calm a path's start. */
  private static final int PRIOR_NODES = 100;

  private final OrderRelations relations;
  private final SimulationSetup setup;
  private final Domain domain;
  private final PathSegment segment;
  private final SegmentWeights weights;

  private final int[] classes;
  private final double[] raw;
  private final double[] valid;
  private final double[] probabilities;

  /** Serves the domain whose steps the segment now holds. */
  ClassSampler(SimulationSetup setup, PathSegment segment, SegmentWeights weights) {
    this.setup = setup;
    this.segment = segment;
    this.weights = weights;
    domain = segment.region.domain;
    classes = new int[segment.mostNodes];
    raw = new double[domain.indicatorCount()];
    valid = new double[raw.length];
    probabilities = new double[domain.classCount()];
    relations =
        new OrderRelations(
            domain.settings.correction(), domain.settings.indicators().isCategorical(), raw.length);
  }

  /** Turns valid indicators into class probabilities, of which thresholds give one more. */
  static void toClasses(double[] indicators, double[] out) {
    System.arraycopy(indicators, 0, out, 0, indicators.length);
    if (out.length > indicators.length) {
      out[indicators.length] = 1;
      for (int own = indicators.length; own > 0; own--) {
        out[own] -= indicators[own - 1];
      }
    }
  }

  void draw(ClassRealization into, RunCounts counts) {
    int[] classCounts = into.classCounts(segment.region);
    for (int position = 0; position < segment.size; position++) {
      findProbabilities(position, into.classes);
      if (segment.lyingOn[position] >= 0) {
        honour(segment.lyingOn[position]);
      }
      if (setup.options.steers()) {
        steer(classCounts);
      }
      int own = pick(RandomStreams.uniform(into.classStream, segment.nodes[position]));
      into.classes[segment.nodes[position]] = (byte) own;
      classCounts[own]++;
    }
    counts.takeCorrections(relations, domain);
  }

  private void findProbabilities(int position, byte[] drawn) {
    for (int i = 0; i < segment.counts[position]; i++) {
      classes[i] = Byte.toUnsignedInt(drawn[segment.neighbours[position * segment.mostNodes + i]]);
    }
    weights.estimate(position, classes, raw);
    SpatialModel.addRemainder(domain.shares, raw);
    for (int k = 0; setup.hasTrend() && k < raw.length; k++) {
      raw[k] += setup.trendOffset(domain, segment.nodes[position], k);
    }
    relations.correct(raw, domain.global, valid);
    toClasses(valid, probabilities);
  }

  /** The order relations can give a chance to a class that the sample on the node rules out. */
  private void honour(int sample) {
    CodedSamples given = domain.coded;
    double left = 0;
    for (int own = 0; own < probabilities.length; own++) {
      probabilities[own] = allows(given, sample, own) ? probabilities[own] : 0;
      left += probabilities[own];
    }
    for (int own = 0; left == 0 && own < probabilities.length; own++) {
      probabilities[own] =
          allows(given, sample, own) ? segment.region.proportions[own] + Double.MIN_NORMAL : 0;
    }
  }

  private boolean allows(CodedSamples given, int sample, int own) {
    boolean allows = true;
    for (int k = 0; k < raw.length; k++) {
      allows &=
          given.calibration(sample, k) != 1
              || given.indicators[sample * raw.length + k] != 1 - setup.code(own, k);
    }
    return allows;
  }

  /**
   * Multiplies each class's probability by the fourth power of its global over its drawn
   * proportion.
   */
  private void steer(int[] classCounts) {
    double total = PRIOR_NODES;
    for (int count : classCounts) {
      total += count;
    }
    for (int own = 0; own < probabilities.length; own++) {
      double wanted = segment.region.proportions[own];
      double ratio = wanted > 0 ? wanted * total / (classCounts[own] + PRIOR_NODES * wanted) : 1;
      probabilities[own] *= ratio * ratio * ratio * ratio;
    }
  }

  private int pick(double uniform) {
    double total = 0;
    for (double chance : probabilities) {
      total += chance;
    }
    if (!(total > 0)) {
      // Only a soft sample that rules out every class leaves a total of 0.
      System.arraycopy(segment.region.proportions, 0, probabilities, 0, probabilities.length);
      total = Arrays.stream(probabilities).sum();
    }
    double wanted = uniform * total;
    double below = 0;
    int own = 0;
    for (int k = 0; k < probabilities.length - 1; k++) {
      below += probabilities[k];
      own += below < wanted ? 1 : 0;
    }
    return own;
  }
}
