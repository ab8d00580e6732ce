package org.ikrige.modelling;

import org.ikrige.modelling.internal.support.Arguments;

/** The argument check of {@link Scores}. */
final class Numbers {
  private Numbers() {}

  static void require(boolean condition, String message) {
    Arguments.require(condition, message);
  }
}
