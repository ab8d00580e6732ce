package org.ikrige.internal.simulation;

import java.util.Arrays;
import org.ikrige.internal.math.Chance;
import org.ikrige.internal.order.OrderRelations;
import org.ikrige.internal.run.Continuity;
import org.ikrige.internal.run.Domain;
import org.ikrige.internal.run.RunCounts;
import org.ikrige.internal.samples.CodedSamples;

/** Draws the classes of a segment's nodes, one after another. It serves one thread. */
final class Drawer {
  /** Steering counts this many nodes in the global proportions first, to calm a path's start. */
  private static final int PRIOR_NODES = 100;

  private final OrderRelations relations;
  private final Field field;
  private final Domain domain;
  private final Segment segment;
  private final Weights weights;

  private final int[] classes;
  private final double[] raw;
  private final double[] valid;
  private final double[] odds;

  /** Serves the domain whose steps the segment now holds. */
  Drawer(Field field, Segment segment, Weights weights) {
    this.field = field;
    this.segment = segment;
    this.weights = weights;
    domain = segment.region.domain;
    classes = new int[segment.mostNodes];
    raw = new double[domain.indicatorCount()];
    valid = new double[raw.length];
    odds = new double[domain.classCount()];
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

  void draw(Drawn into, RunCounts counts) {
    int[] tally = into.tally(segment.region);
    for (int position = 0; position < segment.size; position++) {
      findOdds(position, into.classes);
      if (segment.lyingOn[position] >= 0) {
        honour(segment.lyingOn[position]);
      }
      if (field.choices.steers()) {
        steer(tally);
      }
      int own = pick(Chance.uniform(into.classStream, segment.nodes[position]));
      into.classes[segment.nodes[position]] = (byte) own;
      tally[own]++;
    }
    counts.takeCorrections(relations, domain);
  }

  private void findOdds(int position, byte[] drawn) {
    for (int i = 0; i < segment.counts[position]; i++) {
      classes[i] = Byte.toUnsignedInt(drawn[segment.neighbours[position * segment.mostNodes + i]]);
    }
    weights.estimate(position, classes, raw);
    Continuity.shareOut(domain.shares, raw);
    for (int k = 0; field.hasTrend() && k < raw.length; k++) {
      raw[k] += field.departure(domain, segment.nodes[position], k);
    }
    relations.correct(raw, domain.global, valid);
    toClasses(valid, odds);
  }

  /** The order relations can give a chance to a class that the sample on the node rules out. */
  private void honour(int sample) {
    CodedSamples given = domain.coded;
    double left = 0;
    for (int own = 0; own < odds.length; own++) {
      odds[own] = allows(given, sample, own) ? odds[own] : 0;
      left += odds[own];
    }
    for (int own = 0; left == 0 && own < odds.length; own++) {
      odds[own] =
          allows(given, sample, own) ? segment.region.proportions[own] + Double.MIN_NORMAL : 0;
    }
  }

  private boolean allows(CodedSamples given, int sample, int own) {
    boolean allows = true;
    for (int k = 0; k < raw.length; k++) {
      allows &=
          given.calibration(sample, k) != 1
              || given.indicators[sample * raw.length + k] != 1 - field.code(own, k);
    }
    return allows;
  }

  /** Multiplies each class's odds by the fourth power of its global over its drawn proportion. */
  private void steer(int[] tally) {
    double total = PRIOR_NODES;
    for (int count : tally) {
      total += count;
    }
    for (int own = 0; own < odds.length; own++) {
      double wanted = segment.region.proportions[own];
      double ratio = wanted > 0 ? wanted * total / (tally[own] + PRIOR_NODES * wanted) : 1;
      odds[own] *= ratio * ratio * ratio * ratio;
    }
  }

  private int pick(double uniform) {
    double total = 0;
    for (double chance : odds) {
      total += chance;
    }
    if (!(total > 0)) {
      // Only a soft sample that rules out every class leaves no odds.
      System.arraycopy(segment.region.proportions, 0, odds, 0, odds.length);
      total = Arrays.stream(odds).sum();
    }
    double wanted = uniform * total;
    double below = 0;
    int own = 0;
    for (int k = 0; k < odds.length - 1; k++) {
      below += odds[k];
      own += below < wanted ? 1 : 0;
    }
    return own;
  }
}
