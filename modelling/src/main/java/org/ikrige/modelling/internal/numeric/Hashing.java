package org.ikrige.modelling.internal.numeric;

/** The hash function behind the table of cells and the reproducible sampling of pairs. */
public final class Hashing {
  private Hashing() {}

  /** Returns well scrambled bits. This is the finaliser of SplitMix64. */
  public static long mix(long bits) {
    long mixed = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
