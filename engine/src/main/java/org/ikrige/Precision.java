package org.ikrige;

/** The floating-point width of assembly and solves. The search always runs in double precision. */
public enum Precision {
  /** 64 bits. */
  DOUBLE,
  /**
   * 32 bits on coordinates local to each neighbourhood, which doubles the lanes. Results stay
   * within 1e-4 of double precision, because a system too ill-conditioned for that is redone in
   * double. {@link Backend#SCALAR} and {@link Backend#LAPACK} do not offer it.
   */
  SINGLE
}
