package org.ikrige.internal.distribution;

import java.io.Serializable;
import org.ikrige.Indicators;
import org.ikrige.Integration;
import org.ikrige.Support;

/** How the probabilities at one set of thresholds become a whole distribution. Immutable. */
public record ClassModel(ClassCurves classes, Support support, Integration integration)
    implements Serializable {
  int thresholdCount() {
    return classes.edges.length - 2;
  }

  double threshold(int index) {
    return classes.edges[index + 1];
  }

  public boolean hasThresholds(Indicators indicators) {
    boolean same = indicators.size() == thresholdCount();
    for (int k = 0; same && k < thresholdCount(); k++) {
      same = indicators.value(k) == threshold(k);
    }
    return same;
  }

  /** Returns the distribution within one class, at point support. */
  public Curve curveOfClass(int index) {
    return classes.curves[index];
  }

  ClassModel atPointSupport() {
    return new ClassModel(classes, Support.POINT, Integration.exact());
  }
}
