package org.ikrige.formats.gslib;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.ikrige.KrigingType;
import org.ikrige.formats.text.FileNames;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The entries of a parameter file for {@code ik3d}, in the order of the file. */
final class Ik3dParameters {
  /** What is estimated, in the order of GSLIB's numbers. */
  enum Option {
    GRID,
    CROSS_VALIDATION,
    JACKKNIFE
  }

  /** Names are relative to the working folder, as in GSLIB. */
  static final Path WORKING_FOLDER = Path.of("");

  private static final int MOST_INDICATORS = 10_000;

  /** Names that say there is no soft file; the last is the one in GSLIB's own template. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "(?i)(|no|none|n/?a|null?|/dev/null|dummy|x+|no[-_ ]?(file|data|soft)\\w*)(\\.\\w+)?|direct\\.ik");

  final boolean categorical;
  final Option option;
  final Entry jackknifeFile;
  final Entry jackknifeColumns;
  final Entry indicators;
  final Entry global;
  final Entry sampleFile;
  final Entry sampleColumns;
  final Entry softFile;

  /** Null when there is no soft file. */
  final @Nullable Entry softColumns;

  final Entry trimming;
  final Entry debugFile;
  final Entry resultFile;

  /** For x, y and z: the count of nodes, the first centre and the spacing. */
  final List<Entry> grid = new ArrayList<>();

  final Entry neighbours;
  final EllipsoidEntries reach;
  final int perOctant;
  final Entry median;
  final KrigingType type;
  final List<ModelEntries> models = new ArrayList<>();

  Ik3dParameters(Path path, List<String> warnings) {
    ParameterScanner in = new ParameterScanner(path);
    categorical =
        in.numbers(1, "the variable's type (1 continuous, 0 categorical)").whole(0, 0, 1) == 0;
    Entry options = in.numbers(1, "the option (0 grid, 1 cross-validation, 2 jackknife)");
    option = Option.values()[options.whole(0, 0, 2)];
    jackknifeFile = in.name("the jackknife file");
    jackknifeColumns = in.numbers(4, "the jackknife file's columns (x, y, z, value)");
    String kind = categorical ? "categories" : "thresholds";
    int count = in.numbers(1, "the number of " + kind).whole(0, 1, MOST_INDICATORS);
    indicators = in.numbers(count, "the " + kind);
    global = in.numbers(count, "the global probabilities");
    sampleFile = in.name("the sample file");
    sampleColumns = in.columns(4, "the sample file's columns (hole, x, y, z, value)", warnings);
    softFile = in.name("the soft indicator file");
    String what = "the soft file's columns (x, y, z, and one for each indicator)";
    if (exists(softFile, warnings)) {
      softColumns = in.numbers(3 + count, what);
    } else {
      softColumns = null;
      in.skip(what);
    }
    trimming = in.numbers(2, "the trimming limits");
    if (trimming.number(0) >= trimming.number(1)) {
      throw trimming.fault("the first must be less than the second");
    }
    in.numbers(1, "the debugging level");
    debugFile = in.name("the debug file");
    resultFile = in.name("the result file");
    for (String axis : List.of("x", "y", "z")) {
      grid.add(in.numbers(3, "the grid along " + axis + " (nodes, first centre, spacing)"));
    }
    neighbours = in.numbers(2, "the fewest and most neighbours");
    reach =
        new EllipsoidEntries(in.numbers(3, "the search radii"), in.numbers(3, "the search angles"));
    perOctant = in.numbers(1, "the most samples in an octant").whole(0);
    median = in.numbers(2, "the method (0 full, 1 median) and the median threshold");
    boolean simple = in.numbers(1, "the kriging type (0 simple, 1 ordinary)").whole(0, 0, 1) == 0;
    type = simple ? KrigingType.SIMPLE : KrigingType.ORDINARY;
    for (int number = 1; number <= count; number++) {
      models.add(ModelEntries.read(in, number));
    }
  }

  private static boolean exists(Entry softFile, List<String> warnings) {
    String name = softFile.name();
    if (Files.isRegularFile(softFile.checked(() -> FileNames.resolve(WORKING_FOLDER, name)))) {
      return true;
    }
    if (!PLACEHOLDER.matcher(name).matches()) {
      warnings.add(
          softFile.note(
              "the soft file " + Words.quote(name) + " does not exist, so no soft data are used"));
    }
    return false;
  }
}
