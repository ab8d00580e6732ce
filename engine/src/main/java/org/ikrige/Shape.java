package org.ikrige;

/** The form of one structure of a variogram, as a function of the reduced lag {@code h}. */
public enum Shape {
  /** Correlation {@code 1 - 1.5 h + 0.5 h^3} below {@code h = 1}, and zero beyond. */
  SPHERICAL,
  /** Correlation {@code exp(-3 h)}. */
  EXPONENTIAL,
  /** Correlation {@code exp(-3 h^2)}. Without a nugget its systems are often nearly singular. */
  GAUSSIAN,
  /** Variogram {@code h^exponent}. It has no sill, so it needs ordinary kriging. */
  POWER,
  /** Correlation {@code cos(pi h)}. It is a valid model along one direction only. */
  HOLE_EFFECT
}
