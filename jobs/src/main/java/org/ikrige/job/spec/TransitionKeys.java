package org.ikrige.job.spec;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ikrige.Ellipsoid;
import org.ikrige.Indicators;
import org.ikrige.MarkovChain;
import org.ikrige.RandomTransitions;
import org.ikrige.Shape;
import org.ikrige.Structure;
import org.ikrige.TransitionModel;
import org.ikrige.Variogram;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.Words;
import org.ikrige.modelling.ChainFit;
import org.ikrige.modelling.ChainFitting;

/** Reads and writes {@code [transitions]}. */
public final class TransitionKeys {
  private static final List<String> AXES = List.of("major", "minor", "vertical");
  private static final String LENGTHS =
      "a list with an entry for each category, such as [[200, 80, 2], [300, 100, \"fit\"]]";

  /** Proportions that were rounded to two decimals are off by this much, and a last digit. */
  private static final double ROUNDING = 0.005 + 1e-12;

  /** The engine knows a category only by its position. */
  private static final Pattern POSITION = Pattern.compile("category (\\d+)");

  private final Section keys;
  private final Indicators categories;
  private final int dimensions;

  private final boolean isRandom;

  TransitionKeys(Section keys, Indicators categories, int dimensions) {
    this.keys = keys;
    this.categories = categories;
    this.dimensions = dimensions;
    if (!categories.isCategorical()) {
      throw keys.fault("it needs categories, not thresholds");
    }
    isRandom = isRandom(keys);
    if (isRandom) {
      keys.refusing(
          "it goes with model = \"markov\"; remove it",
          "rates",
          "background",
          "preferences",
          "symmetric");
      if (!keys.has("lengths")) {
        keys.refusing("it goes with lengths; add those, or remove it", "structures", "angles");
      }
    } else {
      keys.refusing("it goes with model = \"random\"; remove it", "structures");
    }
    if (keys.has("rates")) {
      keys.refusing("the rates determine it; remove one of the two", "lengths");
    }
    if (isGiven()) {
      keys.refusing("it steers a fit, and this model is given; remove it", "symmetric");
    } else {
      keys.refusing("it changes a given model, and this one is fitted; remove it", "preferences");
    }
  }

  /** Returns whether the model is one of random transitions, and not a Markov chain. */
  public boolean isRandom() {
    return isRandom;
  }

  static boolean isRandom(Section keys) {
    return keys.has("model") && keys.choice("model", List.of("markov", "random")).equals("random");
  }

  /** Returns whether the model needs no fit. */
  public boolean isGiven() {
    return isGiven(keys);
  }

  static boolean isGiven(Section keys) {
    return keys.has("rates") || (keys.has("lengths") && !asksForFit(keys.value("lengths")));
  }

  private static boolean asksForFit(Object value) {
    return value.equals("fit")
        || (value instanceof List<?> list && list.stream().anyMatch(TransitionKeys::asksForFit));
  }

  /** Returns {@code [axis][category]}, with infinity for one to fit. */
  private double[][] lengths() {
    double[][] lengths = new double[dimensions][categories.size()];
    List<Object> entries = keys.list("lengths", Object.class, LENGTHS);
    if (entries.size() != categories.size()) {
      throw keys.fault(
          "lengths",
          "it has "
              + entries.size()
              + " entries, but needs one for each of the "
              + categories.size()
              + " categories");
    }
    for (int k = 0; k < entries.size(); k++) {
      List<?> own = entries.get(k) instanceof List<?> axes ? axes : List.of(entries.get(k));
      if (own.size() != 1 && own.size() != dimensions) {
        throw keys.fault(
            "lengths",
            categories.labels().get(k)
                + " has "
                + own.size()
                + " lengths; give one, or one for each of the "
                + dimensions
                + " axes");
      }
      for (int axis = 0; axis < dimensions; axis++) {
        Object entry = own.get(Math.min(axis, own.size() - 1));
        boolean fits = entry.equals("fit") && !isRandom;
        if (!fits
            && !(entry instanceof Number number && !Double.isInfinite(number.doubleValue()))) {
          throw keys.fault("lengths", "each must be a number" + (isRandom ? "" : ", or \"fit\""));
        }
        if (entry instanceof Number number && number.doubleValue() <= 0) {
          throw keys.fault(
              "lengths", "the mean length of " + name(k) + " must be positive, but is " + entry);
        }
        lengths[axis][k] =
            entry instanceof Number number ? number.doubleValue() : Double.POSITIVE_INFINITY;
      }
    }
    return lengths;
  }

  /** Returns the section's own proportions, or else the job's. */
  public double[] proportions(Supplier<double[]> global) {
    double[] p = keys.has("proportions") ? keys.numbers("proportions") : global.get();
    if (p.length != categories.size()) {
      throw keys.fault(
          "proportions",
          "it has " + p.length + " entries, but there are " + categories.size() + " categories");
    }
    for (int k = 0; k < p.length; k++) {
      if (!(p[k] > 0)) {
        throw keys.fault(
            "proportions",
            categories.labels().get(k)
                + " needs a positive proportion; give proportions, or remove the category");
      }
    }
    // Any model will do to check their sum under their own key.
    return keys.checked(
            "proportions",
            () -> RandomTransitions.of(p, Collections.nCopies(p.length, Variogram.nugget(1))))
        .proportions();
  }

  /** Refuses proportions that contradict the global probabilities, once both sum to 1. */
  void checkAgainst(double[] p, double[] global) {
    double sum = Arrays.stream(global).sum();
    for (int k = 0; k < p.length; k++) {
      if (Math.abs(p[k] - global[k] / sum) > ROUNDING) {
        throw keys.fault(
            "proportions",
            "%s has %s here, but %s under global in [indicators]; remove one of the two"
                .formatted(name(k), TextBuffer.rounded(p[k], 4), TextBuffer.rounded(global[k], 4)));
      }
    }
  }

  private String name(int k) {
    return Words.quote(categories.labels().get(k));
  }

  /** Builds something from the lengths, and puts names for the positions in its complaint. */
  private <T> T fromLengths(Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw keys.fault(
          "lengths",
          POSITION
              .matcher(String.valueOf(e.getMessage()))
              .replaceAll(at -> Matcher.quoteReplacement(name(Integer.parseInt(at.group(1)) - 1))));
    }
  }

  /** Returns the lengths of a model that needs no fit. Only a chain's background may lack any. */
  private double[][] givenLengths(double[] p) {
    double[][] lengths = lengths();
    int free = isRandom ? -1 : background(p);
    for (double[] axis : lengths) {
      for (int k = 0; k < axis.length; k++) {
        if (Double.isNaN(axis[k]) && k != free) {
          throw keys.fault(
              "lengths",
              "the mean length of "
                  + name(k)
                  + " is nan, but "
                  + (isRandom
                      ? "random transitions have no background; give a number"
                      : "only the background's may be, and that is "
                          + name(free)
                          + "; give a number or \"fit\", or set background"));
        }
      }
    }
    return lengths;
  }

  /** Returns what to tell a user whose chain is fitted anew. */
  public String refitNote() {
    return (keys.has("rates")
            ? "The fit replaces the given rates"
            : "The fit keeps the given lengths")
        + (keys.has("preferences") ? ", and drops the preferences: the samples decide those" : "");
  }

  private int background(double[] p) {
    if (!keys.has("background")) {
      return IntStream.range(0, p.length).reduce((a, b) -> p[b] > p[a] ? b : a).orElseThrow();
    }
    String label =
        keys.isText("background")
            ? Words.tidy(keys.text("background"))
            : TextBuffer.plain(keys.number("background"));
    if (!categories.labels().contains(label)) {
      throw keys.fault(
          "background",
          Words.quote(label) + " is not among the categories " + Words.list(categories.labels()));
    }
    return categories.labels().indexOf(label);
  }

  /** Data on a line lie along x, which is then the major axis. */
  private double[] angles() {
    double[] given =
        keys.has("angles") ? keys.numbers("angles") : new double[] {dimensions == 1 ? 90 : 0};
    if (given.length > (dimensions == 3 ? 3 : 1)
        || !Arrays.stream(given).allMatch(Double::isFinite)) {
      throw keys.fault(
          "angles",
          "give " + (dimensions == 3 ? "[azimuth, dip, roll]" : "[azimuth]") + " in degrees");
    }
    return Arrays.copyOf(given, 3);
  }

  TransitionModel given(double[] p) {
    double[] angles = angles();
    if (isRandom) {
      double[][] lengths = givenLengths(p);
      IntFunction<Ellipsoid> own =
          k ->
              Ellipsoid.of(
                      lengths[0][k],
                      lengths[Math.min(1, dimensions - 1)][k],
                      lengths[dimensions - 1][k])
                  .azimuth(angles[0])
                  .dip(angles[1])
                  .roll(angles[2]);
      List<Ellipsoid> all =
          keys.checked("lengths", () -> IntStream.range(0, p.length).mapToObj(own).toList());
      return keys.checked("structures", () -> RandomTransitions.ofMeanLengths(p, all, form()));
    }
    MarkovChain chain =
        keys.has("rates")
            ? keys.checked("rates", () -> MarkovChain.ofRates(p, background(p), rates(p)))
            : fromLengths(() -> MarkovChain.ofMeanLengths(p, background(p), givenLengths(p)));
    Section preferences = keys.sectionOrEmpty("preferences").allowing(axisKeys());
    for (String axis : AXES) {
      MarkovChain before = chain;
      chain =
          preferences.has(axis)
              ? preferences.checked(
                  axis,
                  () ->
                      before.preferring(
                          AXES.indexOf(axis), MatrixKeys.read(preferences, axis, p.length)))
              : chain;
    }
    return chain.angles(angles[0], angles[1], angles[2]);
  }

  private List<String> axisKeys() {
    return AXES.subList(0, dimensions);
  }

  private double[][][] rates(double[] p) {
    Section own = keys.section("rates").allowing(axisKeys());
    double[][][] rates = new double[dimensions][][];
    for (int axis = 0; axis < dimensions; axis++) {
      double[][] matrix = MatrixKeys.read(own, AXES.get(axis), p.length);
      own.checked(AXES.get(axis), () -> MarkovChain.ofRates(p, background(p), matrix));
      rates[axis] = matrix;
    }
    return rates;
  }

  private Variogram form() {
    if (!keys.has("structures")) {
      return Variogram.of(Structure.exponential(1, Ellipsoid.sphere(1)));
    }
    Variogram form = Variogram.nugget(0);
    for (Section own : keys.sections("structures")) {
      Ellipsoid range = own.checked("range", () -> Ellipsoid.sphere(own.number("range", 1)));
      form =
          form.plus(
              own.checked(
                  "sill",
                  () ->
                      Structure.of(
                          own.choice("shape", Shape.values()), own.number("sill", 1), range)));
    }
    return form;
  }

  /** Fits a chain, with the lengths that are numbers fixed. */
  public ChainFit fit(ChainFitting fitting, double[] p) {
    double[] angles = angles();
    fitting.global(p).background(background(p));
    for (int i = 0; keys.has("angles") && i < keys.numbers("angles").length; i++) {
      int which = i;
      keys.checked("angles", () -> fitting.angle(which, angles[which]));
    }
    if (keys.flag("symmetric", false)) {
      fitting.symmetric();
    }
    double[][] lengths = keys.has("lengths") ? lengths() : new double[0][];
    for (int i = 0; i < lengths.length * p.length; i++) {
      int axis = i / p.length;
      int k = i % p.length;
      if (Double.isFinite(lengths[axis][k])) {
        keys.checked("lengths", () -> fitting.meanLength(k, axis, lengths[axis][k]));
      }
    }
    return fromLengths(fitting::fit);
  }

  /**
   * Returns the section of a chain. The background's rates are left out, so that the others can be
   * edited.
   */
  public static Section write(MarkovChain chain, Variable variable, int dimensions) {
    Indicators categories = variable.indicators();
    int background = chain.background();
    Section matrices =
        Section.EMPTY.commented("From row to column: " + String.join(", ", categories.labels()));
    for (int axis = 0; axis < dimensions; axis++) {
      double[][] rates = chain.rates(axis);
      String lengths =
          IntStream.range(0, rates.length)
              .mapToObj(k -> TextBuffer.brief(-1 / rates[k][k]))
              .collect(Collectors.joining(", "));
      Arrays.fill(rates[background], Double.NaN);
      Arrays.stream(rates).forEach(row -> row[background] = Double.NaN);
      matrices = matrices.with(AXES.get(axis), rates, "Mean lengths: " + lengths);
    }
    double[] angles = {chain.axes().azimuth(), chain.axes().dip(), chain.axes().roll()};
    return Section.EMPTY
        .with("proportions", chain.proportions())
        .with(
            "background",
            variable.named()
                ? categories.labels().get(background)
                : (Object) categories.value(background))
        .with("angles", Arrays.copyOf(angles, dimensions == 3 ? 3 : 1))
        .with("rates", matrices);
  }
}
