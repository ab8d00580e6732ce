package org.ikrige.internal.dense;

/** Scratch arrays that grow to the largest system met, and are then reused. */
final class Buffers {
  private Buffers() {}

  /** Returns the buffer, or a longer one whose contents are not kept. */
  static double[] atLeast(double[] buffer, int length) {
    return buffer.length >= length ? buffer : new double[length];
  }
}
