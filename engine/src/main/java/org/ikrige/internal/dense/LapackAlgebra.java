package org.ikrige.internal.dense;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import org.netlib.util.intW;

/**
 * LAPACK and BLAS through dev.ludovic.netlib. On a native library this beats the lane kernels once
 * a batch of factors no longer fits in the cache; on small systems the calls cost more than they
 * save. A lower triangle by rows is, to Fortran, an upper triangle by columns.
 */
public final class LapackAlgebra implements Algebra {
  private final LAPACK lapack = LAPACK.getInstance();
  private final BLAS blas = BLAS.getInstance();

  public LapackAlgebra() {
    if (!isNative()) {
      LeastSquares.prepare();
    }
  }

  public boolean isNative() {
    return lapack instanceof NativeLAPACK;
  }

  @Override
  public boolean factor(double[] matrix, int order, Runnable checkRunning) {
    intW info = new intW(0);
    lapack.dpotrf("U", order, matrix, order, info);
    return info.val == 0;
  }

  @Override
  public void solve(double[] factor, int order, double[] sides, int sideCount) {
    lapack.dpotrs("U", order, sideCount, factor, order, sides, order, new intW(0));
  }

  @Override
  public void invert(double[] factor, int order, Runnable checkRunning) {
    lapack.dpotri("U", order, factor, order, new intW(0));
  }

  @Override
  public boolean factorLu(double[] matrix, int order, int[] pivots) {
    intW info = new intW(0);
    lapack.dgetrf(order, order, matrix, order, pivots, info);
    return info.val == 0;
  }

  @Override
  public void solveLu(double[] factors, int order, int[] pivots, double[] sides, int sideCount) {
    lapack.dgetrs("N", order, sideCount, factors, order, pivots, sides, order, new intW(0));
  }

  @Override
  public void multiply(
      double[] left, int rows, double[] right, int columns, int length, double[] out) {
    blas.dgemm("T", "N", columns, rows, length, 1, right, length, left, length, 0, out, columns);
  }

  @Override
  public void leastSquares(double[] matrix, int order, double[] sides, int sideCount) {
    if (!isNative()) {
      LeastSquares.solve(matrix, order, sides, sideCount);
      return;
    }
    LeastSquares.solve(matrix, order, sides, sideCount, lapack::dgelsy);
  }
}
