package org.ikrige.job.spec;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.ikrige.formats.gslib.GslibProgram;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.FileNames;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A job as the user wrote it, or as ikrige completed it. It is immutable, and its keys are all
 * known.
 */
public final class JobSpec {
  private final Section root;
  private final @Nullable Path file;

  /** The keys of {@code [domains]}, by the labels that tables give. */
  private final Map<String, String> domainKeys = new LinkedHashMap<>();

  /** The text of a stored plan, which keeps the comments that parsing drops. */
  private final @Nullable String storedText;

  private JobSpec(Section root, @Nullable Path file) {
    this(root, file, null);
  }

  private JobSpec(Section root, @Nullable Path file, @Nullable String storedText) {
    this.storedText = storedText;
    this.root = root;
    this.file = file;
    Section domains = root.sectionOrEmpty("domains");
    for (String key : domains.keys()) {
      if (key.isBlank() || domainKeys.put(domainLabel(Words.tidy(key)), key) != null) {
        throw domains.fault(
            key,
            key.isBlank()
                ? "a domain needs a label"
                : "another section is for the same domain; join the two");
      }
    }
  }

  private JobSpec checked() {
    JobKeys.checkWithin(root.allowing(JobKeys.SECTIONS), "");
    for (String label : domainKeys.keySet()) {
      JobKeys.checkWithin(ownKeys(label).allowing(JobKeys.OF_DOMAIN), "");
    }
    return this;
  }

  /** Reads a job file. */
  public static JobSpec read(Path file) {
    Section root =
        GslibProgram.read(file, "job", new ArrayList<>(), unused -> TomlParser.parse(file));
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    return new JobSpec(root.asTopLevel(new Section.Origin(file.toString(), folder), ""), file)
        .checked();
  }

  /** Reads a job's text, whose paths are relative to the working folder. */
  public static JobSpec parse(String text) {
    return new JobSpec(TomlParser.parse(Section.EMPTY.origin().name(), text), null).checked();
  }

  /** Returns another text for this job, such as the plan in a checkpoint, with the same folder. */
  public JobSpec replacedBy(String source, String text) {
    return new JobSpec(
            TomlParser.parse(source, text)
                .asTopLevel(new Section.Origin(source, root.origin().folder()), ""),
            file,
            text)
        .checked();
  }

  /**
   * Returns a domain's label in the form in which labels are compared: 2.0 is 2, and 2E1 a name.
   */
  public static String domainLabel(String label) {
    double number =
        Notation.FORTRAN.parse(label.matches("-?\\d+,0+") ? label.replace(',', '.') : label);
    return Double.isNaN(number)
            || label.matches("[\\d.]+[-+]\\d+")
            || label.matches("\\d+[eEdD]\\d+")
        ? label
        : TextBuffer.plain(number);
  }

  /** Returns the sections. */
  public Section root() {
    return root;
  }

  /** Returns what messages call the job: its file, if it has one. */
  public String name() {
    return file == null ? root.origin().name() : file.toString();
  }

  /** Returns the labels that have a section in {@code [domains]}. */
  public List<String> domainLabels() {
    return List.copyOf(domainKeys.keySet());
  }

  /**
   * Returns the choices of a domain, which need have no section. An empty label gives the job's.
   */
  public DomainSpec domain(String label) {
    if (label.isEmpty()) {
      return new DomainSpec(label, root, root);
    }
    Section own = ownKeys(label);
    return new DomainSpec(label, own, DomainOverrides.apply(root, own));
  }

  private Section ownKeys(String label) {
    String key = domainKeys.getOrDefault(label, label);
    Section domains = root.sectionOrEmpty("domains");
    Section own = domains.sectionOrEmpty(key);
    String path = "domains." + TomlWriter.key(key);
    Map<String, Section.Entry> entries = new LinkedHashMap<>();
    own.entries()
        .forEach(
            (name, entry) ->
                entries.put(
                    name,
                    new Section.Entry(entry.value(), entry.line(), path + ".", entry.comment())));
    return own.withEntries(entries).asTopLevel(root.origin(), "[" + path + "]");
  }

  /** Returns a copy in which the own sections of a domain, or of the job, are changed. */
  public JobSpec changing(String label, UnaryOperator<Section> change) {
    if (label.isEmpty()) {
      return new JobSpec(change.apply(root), file);
    }
    String key = domainKeys.getOrDefault(label, label);
    return new JobSpec(
        root.with(
            "domains", root.sectionOrEmpty("domains").with(key, change.apply(ownKeys(label)))),
        file);
  }

  /** Returns a copy with a value under a dotted key, such as {@code domains.oxide.search.max}. */
  public JobSpec with(String dottedKey, Object value) {
    return new JobSpec(with(root, TomlParser.keyPath(dottedKey), value), file).checked();
  }

  private static Section with(Section table, List<String> path, Object value) {
    String key = path.get(0);
    return table.with(
        key,
        path.size() == 1
            ? value
            : with(table.sectionOrEmpty(key), path.subList(1, path.size()), value));
  }

  /** Returns the job file, if there is one, and then the tables of samples that it names. */
  public List<Path> sampleFiles() {
    List<Path> files = new ArrayList<>(file == null ? List.of() : List.of(file));
    if (!NoMeasuredSamples.omitsSection(root)) {
      files.add(root.section("samples").input());
    }
    // A checkpoint lists its checksums in this order.
    for (String key : List.of("soft", "intervals", "proportions")) {
      boolean usesTargets = key.equals("proportions") && !root.sectionOrEmpty(key).has("file");
      if (root.has(key) && (!usesTargets || root.sectionOrEmpty("targets").has("file"))) {
        files.add(root.section(usesTargets ? "targets" : key).input());
      }
    }
    return files;
  }

  /** Returns every file that a run reads: those, the targets, and the ranking of blocks. */
  public List<Path> inputFiles() {
    List<Path> files = sampleFiles();
    for (Section keys :
        List.of(
            root.section("targets"),
            root.sectionOrEmpty("localisation").sectionOrEmpty("ranking"))) {
      if (keys.has("file")) {
        files.add(keys.input());
      }
    }
    return files;
  }

  /** Returns the job as TOML, with its paths as they are. */
  public String toToml() {
    return storedText != null ? storedText : TomlWriter.job(root, UnaryOperator.identity());
  }

  /** Returns the job as TOML, for a file in another place. */
  public String toToml(Path place) {
    Path from = TomlWriter.folder(root.origin().folder().resolve("job.toml"));
    Path to = TomlWriter.folder(place);
    return from.equals(to)
        ? toToml()
        : TomlWriter.job(root, name -> TomlWriter.relative(to, FileNames.resolve(from, name)));
  }
}
