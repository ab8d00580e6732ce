package org.ikrige;

/**
 * The code that assembles and solves the systems. One asked for by name throws {@link
 * BackendUnavailableException} when it cannot run; only {@link #AUTO} falls back.
 */
public enum Backend {
  /**
   * Picks a back end by the size of the systems and of the job. {@link Report#backendReason} says
   * why. Small jobs start on plain loops, and move to the vector kernels once the JVM has done
   * enough work to make compiling those worthwhile. That can change the last bits of a result; name
   * a back end to prevent it.
   */
  AUTO,
  /** Plain loops, one system at a time. It runs everywhere. */
  SCALAR,
  /** One system in each SIMD lane. The JVM needs {@code --add-modules jdk.incubator.vector}. */
  VECTOR,
  /** LAPACK through dev.ludovic.netlib, on a native library when one is installed. */
  LAPACK,

  /**
   * Assembly and solves on OpenCL {@link Device}s, in the dual form. It needs the {@code
   * kernels-opencl} jar, and {@link #AUTO} never picks it. Close an estimator to free the devices'
   * memory.
   */
  OPENCL
}
