package org.ikrige.formats.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ikrige.Correction;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.LocalDistributions;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.gslib.GslibProgram;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.text.FileNames;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.ikrige.modelling.ClassTable;
import org.jspecify.annotations.Nullable;

/**
 * The part of a job that describes the data and how to krige them. What the job leaves out is
 * chosen: weights, thresholds or categories, models and the search. The keys are checked at once,
 * and the tables are read only when something needs them.
 */
public final class Study {

  final Path path;
  final Section job;
  final DataFile sampleFile;
  final List<Path> inputs = new ArrayList<>();
  final List<String> warnings;
  final Variable variable;
  final SampleKeys reader;
  final CurveKeys curves;

  /** The sections that were chosen, as a job would give them. */
  final Map<String, String> chosen = new HashMap<>();

  final List<String> notes = new ArrayList<>();

  final Modeller modeller;
  private final Section indicators;
  private final SecondaryKeys secondary;
  final KrigingType type;
  private final Correction correction;
  private final List<Search> searches;
  private final ChoiceKeys choices;
  private final FitProgress progress;
  private @Nullable Samples samples;

  /** Whether a table of samples with no value in it is refused. */
  private boolean needsMeasured;

  /** With {@code refits}, the job's own models are set aside. */
  Study(Path path, boolean refits, int threads, FitProgress progress, List<String> warnings) {
    this.path = path;

    this.warnings = warnings;
    this.progress = progress;
    inputs.add(path);
    job =
        GslibProgram.read(path, "job", warnings, own -> Section.parse(path))
            .allowing(JobText.SECTIONS.toArray(new String[0]));
    Section sampleKeys =
        (omitsSamples() ? job.sectionOrEmpty("samples") : job.section("samples"))
            .allowing(
                "file", "sheet", "x", "y", "z", "value", "missing", "hole", "weight", "domain");
    indicators = job.sectionOrEmpty("indicators");
    sampleFile =
        omitsSamples() ? NoMeasuredSamples.defaults(job, path) : input(sampleKeys, null, inputs);
    choices = new ChoiceKeys(job);
    curves = new CurveKeys(job);
    Section kriging = job.sectionOrEmpty("kriging").allowing("type", "method", "correction");
    type =
        kriging.has("type")
            ? kriging.choice("type", KrigingType.values())
            : job.has("simulation") ? KrigingType.SIMPLE : KrigingType.ORDINARY;
    correction =
        kriging.has("correction")
            ? kriging.choice("correction", Correction.values())
            : Correction.AVERAGE;
    searches = new ModelKeys(sampleFile.dimensions()).searches(job, sampleKeys.has("hole"));
    secondary = new SecondaryKeys(this, type);
    variable = choices.choosesIndicators() ? chooseVariable() : Variable.of(indicators);
    reader =
        new SampleKeys(
            omitsSamples() ? NoMeasuredSamples.domainKeys(job) : sampleKeys, variable, warnings);
    modeller = new Modeller(this, type, refits, threads, progress);
    if (omitsSamples() && refits) {
      throw new InputException(path, "it has no [samples], so nothing can be fitted");
    }
    if (omitsSamples()) {
      NoMeasuredSamples.checkModel(job, modeller.fits(), "with no [samples]");
    }
    needsMeasured = refits || !NoMeasuredSamples.hasSoftSamples(job);
  }

  private boolean omitsSamples() {
    return NoMeasuredSamples.omitsSection(job);
  }

  /** Reads a job for its samples and models. It need have no targets and no output. */
  public static Study read(Path path, int threads, List<String> warnings) {
    return read(path, threads, FitProgress.NONE, warnings);
  }

  /** The same, and reports the progress of a fit. */
  public static Study read(Path path, int threads, FitProgress progress, List<String> warnings) {
    Study study = new Study(path, false, threads, progress, warnings);
    if (study.omitsSamples()) {
      throw new InputException(path, "it has no [samples]");
    }
    study.needsMeasured = true;
    return study;
  }

  static DataFile input(Section keys, @Nullable DataFile samples, List<Path> inputs) {
    DataFile file = new DataFile(keys, samples);
    inputs.add(file.path());
    return file;
  }

  /** A column of words gives categories, and one of numbers thresholds. */
  private Variable chooseVariable() {
    List<String> names =
        ValueColumn.names(
            sampleFile.source(),
            sampleFile.axes(),
            sampleFile.keys().text("value"),
            sampleFile.missing(),
            false);
    Variable found;
    if (names.isEmpty()) {
      // Any threshold will do to read the values. Warnings come when they are read again.
      Samples read =
          new SampleKeys(
                  sampleFile.keys(),
                  new Variable(Indicators.thresholds(0), false),
                  new ArrayList<>())
              .measured(sampleFile, true);
      progress.start("Choosing the thresholds");
      found =
          new Variable(
              choices.thresholds(
                  choices.declustered(read, false, true, new ArrayList<>(), new HashMap<>()),
                  warnings),
              false);
    } else {
      choices.refuseThresholdKeys();
      found = new Variable(Indicators.categories(names.toArray(new String[0])), true);
    }
    List<String> labels = found.indicators().labels();
    notes.add(
        "Chose the " + (found.named() ? "categories " : "thresholds ") + String.join(", ", labels));
    chosen.put("indicators", JobText.indicators(found));
    return found;
  }

  /** Returns the measured samples, with their weights. */
  public Samples samples() {
    if (samples == null && omitsSamples()) {
      samples = reader.none(sampleFile);
    } else if (samples == null) {
      Samples read = reader.measured(sampleFile, needsMeasured);
      if (read.size() == 0) {
        NoMeasuredSamples.checkKeys(job, "with no measured samples");
        NoMeasuredSamples.checkModel(job, modeller.fits(), "with no measured samples");
      }
      boolean models = choices.choosesIndicators() || modeller.fits();
      if (models) {
        progress.start("Weighting the samples");
      }
      samples = choices.declustered(read, indicators().isCategorical(), models, notes, chosen);
      ClassTable table = models ? ClassTable.of(samples, indicators()) : null;
      for (int k = 0; table != null && k < table.size(); k++) {
        if (table.isThin(k)) {
          warnings.add(
              "the class "
                  + className(k)
                  + " has "
                  + Words.count(table.count(k), "sample")
                  + ", under 4% of the data, so its model is uncertain");
        }
      }
    }
    return samples;
  }

  /** Returns a class in words, such as {@code 145 to 235}. */
  public String className(int k) {
    List<String> labels = indicators().labels();
    if (indicators().isCategorical()) {
      return labels.get(k);
    }
    return k == 0
        ? "up to " + labels.get(0)
        : k == labels.size()
            ? "above " + labels.get(k - 1)
            : labels.get(k - 1) + " to " + labels.get(k);
  }

  /** Returns what is estimated. */
  public Indicators indicators() {
    return variable.indicators();
  }

  /** Returns what has been chosen so far, to tell the user. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the job's own model, or else the fitted one. */
  public Model model() {
    return modeller.model();
  }

  /**
   * Returns a model for a method that the job does not use: full kriging against cokriging or
   * median kriging, and the other way round.
   */
  public Model otherModel() {
    return modeller.other();
  }

  /** Adds a warning for each way in which the model breaks the bivariate law. */
  public void checkLaw() {
    modeller.checkLaw();
  }

  /** Returns the mean lengths of categories in the logs, and from the slope of each curve. */
  public Map<String, double[]> observedLengths() {
    return curves.meanLengths(this);
  }

  List<Search> searches() {
    if (!searches.isEmpty()) {
      return searches;
    }
    Search search = modeller.search();
    if (chosen.put("search", JobText.search(search, sampleFile.dimensions())) == null) {
      notes.add(
          "Chose a search: "
              + chosen
                  .getOrDefault("search", "")
                  .lines()
                  .skip(1)
                  .collect(Collectors.joining(", ")));
    }
    return List.of(search);
  }

  /** Returns the job's estimator for some of its samples. */
  public IndicatorKriging.Builder kriging(Samples from, Model model) {
    List<Search> passes = searches();
    IndicatorKriging.Builder kriging =
        IndicatorKriging.builder(from, indicators())
            .type(type)
            .correction(correction)
            .search(passes.get(0), passes.subList(1, passes.size()).toArray(new Search[0]));
    givenGlobal().ifPresent(global -> indicators.checked("global", () -> kriging.global(global)));
    secondary.addTo(kriging);
    return model.applyTo(kriging);
  }

  /** Returns the job's own estimator, with warnings of what a joint model gets wrong. */
  IndicatorKriging.Builder checkedKriging() {
    IndicatorKriging.Builder kriging = kriging(samples(), model());
    if (model().joint() != null) {
      checkLaw();
    }
    return kriging;
  }

  /** Returns the whole job as a file beside a result, or nothing when nothing was chosen. */
  Map<Destination, String> saved(Path result) {
    if (chosen.isEmpty() || Destination.isSystemDevice(result)) {
      return Map.of();
    }
    Path saved = FileNames.sibling(result, ".job.toml");
    String heading =
        "# The whole job, with what ikrige chose. Copy it before you edit it: a new run writes it again.\n";
    return Map.of(
        job.checked("output", () -> Destination.of(saved, inputs)),
        JobText.complete(this, saved, heading));
  }

  Optional<double[]> givenGlobal() {
    if (!indicators.has("global")) {
      return Optional.empty();
    }
    double[] global = indicators.numbers("global");

    if (global.length != indicators().size()) {
      throw indicators.fault(
          "global",
          "the list of global probabilities has "
              + global.length
              + " entries, but needs "
              + indicators().size());
    }
    if (indicators().isCategorical()) {
      SampleColumns.faultOfSum(global)
          .ifPresent(
              cause -> {
                throw indicators.fault("global", cause);
              });
    }
    return Optional.of(global);
  }

  /**
   * Returns the given global probabilities, or else the measured samples' weighted ones, or else
   * the soft samples' means.
   */
  double[] global() {
    return givenGlobal()
        .orElseGet(
            () -> {
              if (samples().size() == 0) {
                return secondary.softMeans();
              }
              ClassTable classes = ClassTable.of(samples(), indicators());
              double[] shares =
                  IntStream.range(0, indicators().size())
                      .mapToDouble(classes::probability)
                      .toArray();
              for (int k = 1; !indicators().isCategorical() && k < shares.length; k++) {
                shares[k] = Math.min(1, shares[k] + shares[k - 1]);
              }
              return shares;
            });
  }

  /**
   * Returns the job's distributions at point support, shaped by some samples, or null for
   * categories.
   */
  public @Nullable LocalDistributions distributions(Samples from) {
    return indicators().isCategorical()
        ? null
        : new DistributionKeys(job, model().variograms(), sampleFile.dimensions())
            .atPoints(indicators(), from);
  }

  /**
   * Reads other samples, from a table with the columns of the job's own. It needs no holes or
   * weights.
   */
  public Samples heldOut(Path file) {
    samples();
    return reader.heldOut(sampleFile.at(file));
  }
}
