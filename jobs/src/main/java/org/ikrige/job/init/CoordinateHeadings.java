package org.ikrige.job.init;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;

/** Finds the columns of the coordinates and of the hole by their headings. */
final class CoordinateHeadings {
  // Each list has the headings of one key, likeliest first, as letters and digits only.
  private static final List<String> X =
      List.of(
          "x(m|ft)?",
          "(mid|utm|coord)?x(loc|location|coord|coordinate|utm|mid|c|pt)?(m|ft)?",
          "(utm)?east(ing)?(m|ft)?",
          "(utm)?e",
          "(dec(imal)?)?(lon|long|lng|longitude)(dd|deg)?",
          "eastings|xeast(ing)?|east(ing)?x|eastwest|x(pos|position|cent(er|re)|centroid)");
  private static final List<String> Y =
      List.of(
          "y(m|ft)?",
          "(mid|utm|coord)?y(loc|location|coord|coordinate|utm|mid|c|pt)?(m|ft)?",
          "(utm)?north(ing)?(m|ft)?",
          "(utm)?n",
          "(dec(imal)?)?(lat|latitude)(dd|deg)?",
          "northings|ynorth(ing)?|north(ing)?y|northsouth|y(pos|position|cent(er|re)|centroid)");
  private static final List<String> Z =
      List.of(
          "z(m|ft)?",
          "(mid|coord)?z(loc|location|coord|coordinate|mid|c|pt)?(m|ft)?",
          "z(pos|position|cent(er|re)|centroid|elev(ation)?|depth|height|rl)");
  private static final List<String> ELEVATION =
      List.of("rl", "elev(ation)?(m|ft)?", "elev(ation)?z|alt(itude)?|reduced");
  private static final List<String> HOLE =
      List.of(
          "(drill|bore)?hole(id|no|name)?",
          "(bh|dh)id",
          "well(id)?",
          "((drill|bore)?hole|well|boring|bh|d?dh)(id|no|nr|num|number|name|code|identifier|identification|index)|d?dh");

  /** The words beside a coordinate's name that only give its unit or its reference system. */
  private static final Pattern QUALIFIER =
      Pattern.compile(
          "in|of|the|k?m|cm|ft|us|feet|foot|(kilo)?met(er|re)s?|miles?|dd|deg|degrees?|decimal"
              + "|loc|location|pos|position|coords?|coordinates?|axis|value|cent(er|re)|centroid"
              + "|mid|midpoint|sample|point|local|mine|grid|projected|gps|m?asl|a?msl|above|sea|level"
              + "|below|surface|ground|datum|distance"
              + "|zone|\\d+[ns]?|(utm|wgs|nad|etrs|gda|mga|osgb|epsg)\\d*[ns]?");

  private static final Pattern BRACKETS = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*\\]");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d]+");

  private CoordinateHeadings() {}

  /**
   * Returns the headings for {@code x}, {@code y}, {@code z} and {@code hole}, as far as the table
   * has them.
   *
   * @param named the columns that the user gave, by key
   */
  static Map<String, String> find(
      Path data, List<String> names, Map<String, String> named, List<String> warnings) {
    List<String> headings = new ArrayList<>(names);
    String all = Words.list(headings);
    headings.removeIf(
        heading ->
            named.values().stream().anyMatch(name -> Words.fold(name).equals(Words.fold(heading))));
    Map<String, String> columns = new LinkedHashMap<>();
    boolean drilled = named.containsKey("hole") || !matching(headings, HOLE).isEmpty();
    for (String key : List.of("x", "y", "z", "hole")) {
      List<String> found =
          named.containsKey(key)
              ? List.of(named.get(key))
              : matching(headings, patterns(key, drilled));
      boolean needed = key.equals("x") || (key.equals("y") && !named.containsKey("x"));
      if (found.size() > 1 || (found.isEmpty() && needed)) {
        throw new InputException(
            data,
            "%s is clearly the %s; name it with --%s. The columns are %s"
                .formatted(found.isEmpty() ? "no column" : "more than one column", key, key, all));
      }
      found.forEach(heading -> columns.put(key, heading));
    }
    if (columns.containsKey("z") && !columns.containsKey("y")) {
      throw new InputException(
          data, "there is a z but no y; name it with --y. The columns are " + all);
    }
    if (columns.values().stream().map(Words::fold).distinct().count() < columns.size()) {
      throw new InputException(data, "one column is named for two things; name each once");
    }
    if (!named.containsKey("x")
        && !named.containsKey("y")
        && Words.fold(columns.getOrDefault("x", "")).equals("e")
            != Words.fold(columns.getOrDefault("y", "")).equals("n")) {
      throw new InputException(
          data,
          "a lone E or N may be no coordinate; name them with --x and --y. The columns are " + all);
    }
    if (!columns.containsKey("z")
        && (drilled
            || headings.stream()
                .anyMatch(
                    heading ->
                        Words.fold(heading)
                            .matches(
                                "(depth|elev|alt(itude|\\b)|height|rl\\b|z(loc|coord|[^\\p{L}\\d])).*")))) {
      warnings.add(
          data
              + ": the job has no z; if the samples lie at several heights, name that column with --z");
    }
    return columns;
  }

  private static List<String> patterns(String key, boolean drilled) {
    return switch (key) {
      case "x" -> X;
      case "y" -> Y;
      // The elevation of a soil sample is no third axis.
      case "z" -> drilled ? Stream.concat(Z.stream(), ELEVATION.stream()).toList() : Z;
      default -> HOLE;
    };
  }

  /** The headings that fit the likeliest pattern: as they are, or else without their qualifiers. */
  private static List<String> matching(List<String> headings, List<String> patterns) {
    List<UnaryOperator<String>> forms =
        List.of(
            heading -> PUNCTUATION.matcher(Words.fold(heading)).replaceAll(""),
            CoordinateHeadings::withoutQualifiers);
    for (UnaryOperator<String> form : forms) {
      for (String pattern : patterns) {
        List<String> found =
            headings.stream().filter(heading -> form.apply(heading).matches(pattern)).toList();
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    return List.of();
  }

  /** Brackets are dropped whole only after a word: {@code Y (ppm)} is yttrium. */
  private static String withoutQualifiers(String heading) {
    String folded = Words.fold(heading);
    String outside = essentialWords(BRACKETS.matcher(folded).replaceAll(" "));
    return outside.length() > 1 ? outside : essentialWords(folded);
  }

  private static String essentialWords(String text) {
    return Arrays.stream(PUNCTUATION.split(text.replace("a.s.l", "asl")))
        .filter(word -> !QUALIFIER.matcher(word).matches())
        .collect(Collectors.joining());
  }
}
