package org.ikrige;

/** Follows a run and can stop it. All methods are called on the thread that started the run. */
public interface Monitor {
  /** Shows nothing and never cancels. */
  Monitor NONE = (done, total) -> {};

  /** Called after each chunk is delivered, with the number of targets so far and in all. */
  void progress(long done, long total);

  /**
   * Called just before each chunk or realization is delivered, with the counts of that one alone.
   * Added up with {@link Report#plus}, the parts give the run's report, apart from its elapsed time
   * and its warnings. Work that several parts share, such as the systems of a shared path, is
   * counted in one of them.
   */
  default void completed(Report part) {}

  /**
   * Polled several times a second. Once it is true, the run stops its workers and throws {@link
   * java.util.concurrent.CancellationException}. Interrupting the calling thread does the same. A
   * call into LAPACK, such as the rescue of a very large system, runs to its end first.
   */
  default boolean isCancelled() {
    return false;
  }
}
