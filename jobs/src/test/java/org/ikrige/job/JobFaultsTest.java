package org.ikrige.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ikrige.IndicatorKriging;
import org.ikrige.formats.text.InputException;
import org.ikrige.job.product.Estimation;
import org.ikrige.job.run.PlannedJob;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobFaultsTest {
  private static final String JOB =
      """
      [samples]
      file = "s.csv"
      x = "x"
      y = "y"
      value = "v"
      [indicators]
      thresholds = [2, 5]
      [targets]
      grid = { count = [2, 3], first = [0, 0], spacing = [1, 1] }
      [search]
      radii = [50, 50]
      [[model]]
      nugget = 0
      structures = [
        { shape = "spherical", sill = 1, ranges = [20, 10] },
      ]
      [output]
      file = "r.csv"
      """;

  @TempDir Path folder;

  /** A tilde stands for a line break. */
  private PlannedJob read(String from, String to) throws IOException {
    assertThat(JOB).contains(from);
    Files.writeString(folder.resolve("s.csv"), "x,y,v,w,bad\n0,0,1,3,-1\n4,0,9,1,\n");
    Path job =
        Files.writeString(folder.resolve("j.toml"), JOB.replace(from, to.replace('~', '\n')));
    return TestJobs.plan(job);
  }

  @Test
  void weightsShapeTheGlobalProbabilities() throws IOException {
    Estimation estimation =
        (Estimation) read("[indicators]", "weight = \"W\"~[indicators]").computation();
    try (IndicatorKriging kriging = estimation.kriging().build()) {
      assertThat(kriging.global()).containsExactly(0.75, 0.75);
    }
    assertThat(estimation.targets().size()).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nugget | nuget | line 13: unknown key "nuget" in [[model]] 1; did you mean "nugget"?
          ranges | range | line 15: unknown key "range" in [[model]] 1 structure 1; did you mean "ranges"?
          [search] | [serach] | line 10: unknown key "serach" at the top of the job; did you mean "search"?
          radii | radius | did you mean "radii"?
          spacing | spaceing | line 9: unknown key "spaceing" in [targets] grid
          nugget = 0 | nugget = "0" | line 13: [[model]] 1 nugget: it must be a finite number, but is the text "0"
          nugget = 0 | nugget = nan | must be a finite number
          nugget = 0 | nugget = 0,5 | line 13: "nugget = 0,5" is not valid TOML
          nugget = 0 | nugget = 0~nugget = 1 | line 14
          nugget = 0 | nugget = -1 | line 13: [[model]] 1 nugget: the nugget must not be negative
          [[model]] | [model] | each under [[model]]
          sill = 1 | sill = 0 | the model has no sill
          sill = 1 | sill = 1, exponent = 1 | only the shape "power" has an exponent
          spherical | sperical | did you mean "spherical"?
          spherical | power | the key "exponent" is missing
          [20, 10] | [20, -10] | line 15: [[model]] 1 structure 1 ranges: the minor range
          [20, 10] | [20, 10], angles = [0, 30] | a dip or a roll needs three ranges
          [50, 50] | [1, 2, 3, 4] | 4 entries do not suit 2D samples
          [50, 50] | 50 | must be a list of numbers
          [50, 50] | [50]~min = 40 | line 12: [search] min: 40 is more than max, 32
          [50, 50] | [50]~max = 2.5 | 2.5 is not a whole number
          [50, 50] | [50]~max = "24" | remove its quotes
          "s.csv" | "s.csv"~sheet = "A" | is text, not a workbook
          [targets] | [targets]~sheet = "A" | it goes with file
          [50, 50] | [50]~all = true | line 11: [search] radii: all = true takes every sample
          [50, 50] | [50]~per_hole = 2 | add hole to [samples]
          [2, 5] | [5, 2] | line 7: [indicators] thresholds: thresholds must increase
          [2, 5] | [2, 5]~global = [0.5] | line 8: [indicators] global
          [2, 5] | [2, 5]~categories = [1] | not both
          thresholds = [2, 5] | categories = [1, 2] | s.csv, line 3: "9" in column "v" is not among the categories
          thresholds = [2, 5] | categories = [1, 9]~global = [0.5, 0.9] | must sum to 1
          thresholds = [2, 5] | categories = ["a", 1] | all names or all numbers
          thresholds = [2, 5] | global = [0.5] | list them
          [2, 3] | [2, 3, 1] | the grid is 3D, but the samples are 2D
          [2, 3] | [2, 0] | line 9: [targets] grid: the count along y
          [targets] | [targets]~leave_out = "sample" | it cannot go with a grid or a file
          y = "y" | y = "X" | already another coordinate's column
          y = "y" | y = "bad" | s.csv, line 3: column "bad" has no value
          value = "v" | value = "bad"~weight = "bad" | line 2: -1 in column "bad" is a negative weight
          "s.csv" | "t.csv" | line 2: [samples] file: the file "t.csv" does not exist
          "s.csv" | "data\\s.csv" | write a path with /
          "r.csv" | "s.csv" | line 18: [output] file: the output
          "r.csv" | "r.xlsx" | names no format
          [output] | [kriging]~method = "cokriging"~[output] | cokriging takes [coregionalization]
          [output] | [kriging]~method = "full"~[output] | 1 model for 2 indicators
          [output] | [soft]~file = "s.csv"~columns = ["v"]~[output] | needs one for each indicator: 2
          [output] | [soft]~file = "s.csv"~columns = ["v", "v"]~[output] | line 3: 9 in column "v" is not a probability
          [output] | [soft]~file = "s.csv"~z = "w"~[output] | the samples are 2D
          [output] | [intervals]~file = "s.csv"~lower = "v"~upper = "w"~[output] | line 3: the lower bound 9 is above
          """)
  void aFaultIsRefusedWithItsPlaceAndCause(String from, String to, String message) {
    assertThatThrownBy(() -> read(from, to))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aWindowsPathThatLooksLikeAnEscapeIsExplained() {
    for (String path : List.of("C:\\Users\\s.csv", "data\\" + "upper.csv")) {
      assertThatThrownBy(() -> read("s.csv", path))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("line 2")
          .hasMessageContaining("write a path with /");
    }
  }

  @Test
  void endlessNestingIsRefused() {
    assertThatThrownBy(() -> read("[2, 5]", "[".repeat(50_000))).isInstanceOf(InputException.class);
  }
}
