package org.ikrige.spark;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The command line of {@link Submit}.
 *
 * @param partitions 0 for the default
 */
record SubmitOptions(
    Path job,
    @Nullable String output,
    boolean overwrites,
    boolean resumes,
    int partitions,
    @Nullable Path report) {
  static final String USAGE =
      """
      Usage: spark-submit [SPARK OPTIONS] ikrige-spark-all.jar JOB.toml [OPTIONS]
      Runs a job on Spark, and writes its result as Parquet.
        --output PATH        the folder or URI to write; default: the job's result, as .parquet
        --overwrite          replace an earlier result
        --resume             continue a run that was stopped, keeping its finished partitions
        --partitions N       about how many tasks to divide the work into
        --report FILE.html   also write a page of figures
      """;

  static SubmitOptions of(List<String> arguments) {
    String job = null;
    String output = null;
    boolean overwrites = false;
    boolean resumes = false;
    int partitions = 0;
    Path report = null;
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      switch (word) {
        case "--output" -> output = value(word, rest);
        case "--overwrite" -> overwrites = true;
        case "--partitions" -> partitions = count(word, value(word, rest));
        case "--resume" -> resumes = true;
        case "--report" -> report = report(value(word, rest));
        default -> {
          if (word.startsWith("-")) {
            throw new InputException(word, "no such option; see --help");
          }
          if (job != null) {
            throw new InputException(word, "the job is " + job + " already; name only one");
          }
          job = word;
        }
      }
    }
    if (job == null) {
      throw new InputException("JOB.toml", "name a job file; see --help");
    }
    return new SubmitOptions(path(job), output, overwrites, resumes, partitions, report);
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException(name, "is not the name of a file: " + e.getReason());
    }
  }

  private static Path report(String name) {
    if (!name.matches("(?i).+\\.html?")) {
      throw new InputException("--report", Words.quote(name) + " must end in .html");
    }
    return path(name);
  }

  private static String value(String option, Iterator<String> rest) {
    String value = rest.hasNext() ? rest.next() : "";
    if (value.isEmpty() || value.startsWith("--")) {
      throw new InputException(option, "it needs a value");
    }
    return value;
  }

  private static int count(String option, String text) {
    if (!text.matches("[1-9][0-9]{0,5}")) {
      throw new InputException(option, "give a whole number from 1 to 999999, not " + text);
    }
    return Integer.parseInt(text);
  }
}
