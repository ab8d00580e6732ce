package org.ikrige;

/** The formulation in which kriging systems are solved. Every form gives the same estimates. */
public enum Form {
  /** The cheaper of {@link #PRIMAL} and {@link #DUAL}, system by system. */
  AUTO,
  /** Each target's own weights, which then serve all the indicators that share the model. */
  PRIMAL,
  /** One vector for each indicator, which then serves all the targets that share the neighbours. */
  DUAL,
  /**
   * Each target's own weights by a pivoted LU factorization, with ordinary kriging's constraint as
   * a border of the matrix, as classic codes do. It exists for comparison, on {@link
   * Backend#SCALAR} and {@link Backend#LAPACK}.
   */
  BORDERED
}
