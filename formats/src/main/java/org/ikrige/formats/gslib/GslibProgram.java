package org.ikrige.formats.gslib;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Recognises which GSLIB program a parameter file is for, so that a file given to the wrong command
 * gets an error that names the program. This happens only after reading has failed, because titles
 * are often left over from another program's file and must not stop a valid one.
 */
public final class GslibProgram {
  private static final Pattern TITLE = Pattern.compile("(?i)parameters\\h+for\\h+(\\w+)");

  /** No layout below is longer, and none needs a higher count of numbers in a line. */
  private static final int LINES = 60;

  private static final int MOST_NUMBERS = 9;

  /** A file that failed as a job is read again only up to this size. */
  private static final long LARGEST_FILE = 1 << 20;

  private static final String INIT = "start a job with ikrige init";
  private static final String KRIGING =
      "ikrige kriges indicators, not values; " + INIT + ", and ask for statistics = [\"mean\"]";
  private static final String SIMULATION =
      "ikrige has only indicator simulation; use ikrige sisim, or a job with [simulation]";
  private static final String LOCAL_MEANS =
      "write a job with [simulation], and give the local means under [proportions]";
  private static final String VARIOGRAMS =
      "for indicator variograms and their models, " + INIT + " and run ikrige fit";
  private static final String OTHER =
      "ikrige reads only those of ik3d, sisim and postik; for other work, " + INIT;

  /** In the order of testing. */
  private static final List<GslibProgram> KNOWN =
      Stream.concat(
              Stream.of(
                  new GslibProgram("ik3d", "11F41\\d+F[45]F.+?2", "run it with ikrige ik3d"),
                  new GslibProgram("sisim", "11\\d+F4F.1\\d+22222F", "run it with ikrige sisim"),
                  new GslibProgram("postik", "FF21\\d+3F42", "run it with ikrige postik"),
                  new GslibProgram("sisim_lm", "11\\d+F4F22222F", LOCAL_MEANS),
                  new GslibProgram(
                      "sisim_gs",
                      "11\\d+F4F1F22222F",
                      "write a job with [simulation], and give the soft probabilities and their calibration under [soft]"),
                  new GslibProgram("blocksis", "111\\d{3}F4F\\d1F1", LOCAL_MEANS),
                  new GslibProgram("kt3d", "F[56]21F[45]1FF333", KRIGING),
                  new GslibProgram("kb2d", "F321FF332", KRIGING),
                  new GslibProgram(
                      "cokb3d",
                      "F1\\d21F11FF",
                      "ikrige cokriges only indicators; write a job with [coregionalization]"),
                  new GslibProgram("sgsim", "F621F1F2222", SIMULATION),
                  new GslibProgram("gamv", "F3\\d2F1111", VARIOGRAMS),
                  new GslibProgram("gam", "F\\d2F1333", VARIOGRAMS),
                  new GslibProgram("varmap", "F\\d21333F", VARIOGRAMS),
                  new GslibProgram("vmodel", "F23+253", VARIOGRAMS),
                  new GslibProgram(
                      "declus", "F42FF2131", "a job declusters its samples under [declustering]"),
                  new GslibProgram(
                      "postsim", "F123F2", "a job summarises its realizations under [[summary]]"),
                  new GslibProgram(
                      "bicalib",
                      "F1F32FFF",
                      "a job calibrates soft data with calibration = \"fit\" under [soft]"),
                  new GslibProgram("gtsim", "FF131222*1F", SIMULATION),
                  new GslibProgram("nscore", "F221F2FF", OTHER),
                  new GslibProgram("backtr", "F12FF222", OTHER)),
              Stream.concat(
                  byTitle("anneal ellipsim lusim pfsim sasim", SIMULATION),
                  byTitle(
                      "addcoord bigaus bivplt draw gammabar getdata histplt histsmth locmap pixelplt"
                          + " probplt qpplt rotcoord scatplt scatsmth trans vargplt",
                      OTHER)))
          .toList();

  private final String name;
  private final @Nullable Pattern layout;
  private final String advice;

  /**
   * Describes a program.
   *
   * @param layout matches the start of {@link #layoutOf} its files; null if only its title is known
   */
  private GslibProgram(String name, @Nullable String layout, String advice) {
    this.name = name;
    this.layout = layout == null ? null : Pattern.compile(layout);
    this.advice = advice;
  }

  private static Stream<GslibProgram> byTitle(String names, String advice) {
    return Stream.of(names.split(" ")).map(name -> new GslibProgram(name, null, advice));
  }

  /**
   * Reads the file of a command. If that fails and the file is another program's, the refusal names
   * that program, and the warnings of the misreading are dropped.
   *
   * @param command the program that the file should be for, or {@code job}
   * @param reading takes the list for its warnings
   */
  public static <T> T read(
      Path path, String command, List<String> warnings, Function<List<String>, T> reading) {
    List<String> own = new ArrayList<>();
    try {
      return reading.apply(own);
    } catch (InputException fault) {
      Optional<String> cause = errorIfOtherProgram(linesOf(path), command, fault);
      if (cause.isEmpty()) {
        throw fault;
      }
      own.clear();
      throw new InputException(path, cause.get());
    } finally {
      warnings.addAll(own);
    }
  }

  /** Returns no lines if the file is not a short text, so that the original error is reported. */
  private static List<String> linesOf(Path path) {
    try {
      return Files.isRegularFile(path) && path.toFile().length() <= LARGEST_FILE
          ? TextFile.of(path).lines()
          : List.of();
    } catch (InputException notText) {
      return List.of();
    }
  }

  private static Optional<String> errorIfOtherProgram(
      List<String> lines, String command, InputException fault) {
    int start = ParameterScanner.start(lines);
    if (start < 0) {
      boolean job = lines.stream().anyMatch(line -> line.matches("\\[(samples|targets)].*"));
      return job && !command.equals("job")
          ? Optional.of("this is a job, not a parameter file; run it with ikrige run")
          : Optional.empty();
    }
    String layout = layoutOf(lines.subList(start + 1, lines.size()));
    List<GslibProgram> matches = KNOWN.stream().filter(known -> known.hasLayout(layout)).toList();
    if (matches.stream().anyMatch(known -> known.name.equals(command))) {
      return Optional.empty();
    }
    if (!matches.isEmpty()) {
      return Optional.of("this is " + matches.get(0).description());
    }
    Optional<GslibProgram> titled = named(String.join("\n", lines.subList(0, start)));
    if (command.equals("job")) {
      return Optional.of(
          titled
              .map(known -> "this is " + known.description())
              .orElse("this is a GSLIB parameter file, not a job; " + OTHER));
    }
    return titled
        .filter(known -> !known.name.equals(command))
        .map(
            known ->
                "by its title, this is %s. If it is meant for %s: %s"
                    .formatted(known.description(), command, fault.getMessage()));
  }

  private static Optional<GslibProgram> named(String heading) {
    Matcher title = TITLE.matcher(heading);
    String name = title.find() ? title.group(1).toLowerCase(Locale.ROOT) : "";
    return KNOWN.stream().filter(known -> known.name.equals(name)).findFirst();
  }

  /** A character for each line: how many numbers it starts with, or F for none, as in a name. */
  private static String layoutOf(List<String> lines) {
    StringBuilder layout = new StringBuilder();
    Cells cells = new Cells();
    for (String line : lines.stream().filter(own -> !own.isBlank()).limit(LINES).toList()) {
      cells.clear();
      cells.addListDirected(ParameterScanner.withoutComment(line), MOST_NUMBERS);
      int count = 0;
      while (count < cells.count() && !Double.isNaN(cells.number(count, Notation.FORTRAN))) {
        count++;
      }
      layout.append(count == 0 ? "F" : Integer.toString(count));
    }
    return layout.toString();
  }

  private boolean hasLayout(String found) {
    return layout != null && layout.matcher(found).lookingAt();
  }

  private String description() {
    return "a parameter file for the program " + name + "; " + advice;
  }
}
