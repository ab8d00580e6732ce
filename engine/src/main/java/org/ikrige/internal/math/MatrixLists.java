package org.ikrige.internal.math;

import java.util.Arrays;

/**
 * Arithmetic on a list of small square matrices, stored as {@code [entry][matrix]}. Every inner
 * loop runs along the list, so the compiler puts one matrix in each SIMD lane.
 */
final class MatrixLists {
  private MatrixLists() {}

  /** Writes the products of the first matrices of two lists. */
  static void multiply(double[][] left, double[][] right, int size, int count, double[][] out) {
    for (int row = 0; row < size * size; row += size) {
      for (int column = 0; column < size; column++) {
        Arrays.fill(out[row + column], 0, count, 0);
        for (int k = 0; k < size; k++) {
          addProducts(left[row + k], right[k * size + column], count, out[row + column]);
        }
      }
    }
  }

  private static void addProducts(double[] a, double[] b, int count, double[] sums) {
    for (int i = 0; i < count; i++) {
      sums[i] += a[i] * b[i];
    }
  }

  /** Writes {@code factor * matrix + identity}. */
  static void scaleAndAddIdentity(
      double[][] matrices, double factor, int size, int count, double[][] out) {
    for (int entry = 0; entry < size * size; entry++) {
      scaleAndAdd(matrices[entry], factor, entry % (size + 1) == 0 ? 1 : 0, count, out[entry]);
    }
  }

  static void scaleAndAdd(double[] values, double factor, double term, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = factor * values[i] + term;
    }
  }

  /** Copies the matrices that are marked with 1, and leaves those marked with 0. */
  static void copyMarked(double[][] matrices, double[] marks, int count, double[][] out) {
    for (int entry = 0; entry < matrices.length; entry++) {
      copyMarked(matrices[entry], marks, count, out[entry]);
    }
  }

  private static void copyMarked(double[] values, double[] marks, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = marks[i] * values[i] + (1 - marks[i]) * out[i];
    }
  }
}
