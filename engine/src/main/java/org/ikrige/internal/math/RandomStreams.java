package org.ikrige.internal.math;

/**
 * Random numbers that depend only on a stream and a position in it, so the order of the work cannot
 * change them. This is SplitMix64, implemented here because the JDK does not guarantee its
 * generators' sequences.
 */
public final class RandomStreams {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private RandomStreams() {}

  public static long mix(long state) {
    long bits = state + GOLDEN;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  /** Returns one of a seed's streams. */
  public static long stream(long seed, long number) {
    return mix(mix(seed) + number);
  }

  /** Returns a number strictly between 0 and 1. */
  public static double uniform(long stream, long position) {
    return ((double) (mix(stream + position * GOLDEN) >>> 12) + 0.5) * 0x1p-52;
  }
}
