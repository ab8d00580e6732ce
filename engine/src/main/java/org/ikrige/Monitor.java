package org.ikrige;

/** Follows a run and can stop it. Both methods are called on the thread that started the run. */
public interface Monitor {
  /** Shows nothing and never cancels. */
  Monitor NONE = (done, total) -> {};

  /** Called after each chunk is delivered, with the number of targets so far and in all. */
  void progress(long done, long total);

  /**
   * Polled several times a second. Once it is true, the run stops its workers and throws {@link
   * java.util.concurrent.CancellationException}. Interrupting the calling thread does the same. A
   * call into LAPACK, such as the rescue of a very large system, runs to its end first.
   */
  default boolean isCancelled() {
    return false;
  }
}
