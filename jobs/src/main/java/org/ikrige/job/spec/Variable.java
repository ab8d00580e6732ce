package org.ikrige.job.spec;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.Words;

/**
 * What a job or a domain estimates, as {@code [indicators]} gives it.
 *
 * @param named whether the indicators are categories that are known by name
 */
public record Variable(Indicators indicators, boolean named) implements Serializable {
  /** Stands for thresholds that are yet to be chosen. It is enough to read the values. */
  public static final Variable NUMBERS = new Variable(Indicators.thresholds(0), false);

  /** The keys that steer the choice of thresholds. */
  public static final List<String> CHOICE_KEYS =
      List.of("count", "extra_quantiles", "metal_classes", "include");

  /** Returns whether the thresholds or categories are listed, and so need not be chosen. */
  public static boolean isListed(Section job) {
    return job.sectionOrEmpty("indicators").has("thresholds", "categories");
  }

  /** Refuses keys that need listed indicators when there are none, and the other way round. */
  public static void check(Section job) {
    Section keys = job.sectionOrEmpty("indicators");
    if (isListed(job)) {
      keys.refusing(
          "it steers the choice of thresholds, but they are listed; remove one of the two",
          CHOICE_KEYS.toArray(new String[0]));
      return;
    }
    keys.refusing("it needs the thresholds or categories that it is for; list them", "global");
    job.refusing(
        "its columns are for certain thresholds or categories; list them in [indicators]",
        "soft",
        "proportions",
        "coregionalization");
    job.sectionOrEmpty("transitions")
        .refusing(
            "it is for certain categories; list them in [indicators]",
            "proportions",
            "lengths",
            "rates");
  }

  /** Reads the listed thresholds or categories. */
  public static Variable read(Section job) {
    Section keys = job.section("indicators");
    keys.limit("thresholds", Limits.INDICATORS);
    keys.limit("categories", Limits.INDICATORS);
    if (keys.has("thresholds")) {
      keys.refusing("a job has thresholds or categories, not both", "categories");
      return new Variable(
          keys.checked("thresholds", () -> Indicators.thresholds(keys.numbers("thresholds"))),
          false);
    }
    List<Object> entries = keys.list("categories", Object.class, "a list of names or of numbers");
    if (entries.isEmpty() || entries.get(0) instanceof Number) {
      return new Variable(
          keys.checked("categories", () -> Indicators.categories(keys.numbers("categories"))),
          false);
    }
    String[] names =
        keys.list("categories", String.class, "all names or all numbers").stream()
            .map(Words::tidy)
            .toArray(String[]::new);
    return new Variable(keys.checked("categories", () -> Indicators.categories(names)), true);
  }

  /** Returns the section that lists these indicators. */
  public Section write() {
    return Section.EMPTY.with(
        indicators.isCategorical() ? "categories" : "thresholds",
        named
            ? indicators.labels()
            : IntStream.range(0, indicators.size()).mapToDouble(indicators::value).toArray());
  }

  /** Returns the global probabilities that the job gives, if it does. */
  public Optional<double[]> givenGlobal(Section job) {
    Section keys = job.sectionOrEmpty("indicators");
    if (!keys.has("global")) {
      return Optional.empty();
    }
    double[] global = keys.numbers("global");
    if (global.length != indicators.size()) {
      throw keys.fault(
          "global",
          "the list of global probabilities has "
              + global.length
              + " entries, but needs "
              + indicators.size());
    }
    Optional<String> cause =
        indicators.isCategorical() ? SampleColumns.faultOfSum(global) : Optional.empty();
    if (cause.isPresent()) {
      throw keys.fault("global", cause.get());
    }
    return Optional.of(global);
  }

  /** Returns the names of the categories, or none if the values are numbers. */
  public List<String> names() {
    return named ? indicators.labels() : List.of();
  }

  /** Returns a class in words, such as {@code 145 to 235}. */
  public String className(int k) {
    List<String> labels = indicators.labels();
    if (indicators.isCategorical()) {
      return labels.get(k);
    }
    return k == 0
        ? "up to " + labels.get(0)
        : k == labels.size()
            ? "above " + labels.get(k - 1)
            : labels.get(k - 1) + " to " + labels.get(k);
  }
}
