package org.ikrige.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.formats.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class JobLimitsTest {
  private static final String JOB = "[samples]\nfile = 's.csv'\nx = 'x'\nvalue = 'v'\n";
  private static final String REST = "[targets]\nleave_out = 'sample'\n[output]\nfile = 'r.csv'\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("f"), text);
  }

  private static String numbers(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).collect(Collectors.joining(","));
  }

  static Stream<Arguments> jobs() {
    String structure = "{ shape = 'spherical', sill = 1, ranges = [1] },";
    String deep = "is not valid TOML: Nesting is too deep (more than 32 levels";
    return Stream.of(
        arguments(
            "1,001 thresholds are more than the limit of 1,000",
            JOB + REST + "[indicators]\nthresholds = [" + numbers(1001) + "]"),
        arguments(
            "1,001 categories are more",
            JOB + REST + "[indicators]\ncategories = [" + numbers(1001) + "]"),
        arguments(
            "max: 10,001 neighbours are more", JOB + REST + "[search]\nradii = [1]\nmax = 10001"),
        arguments(
            "max_nodes: 10,001 neighbours are more",
            JOB
                + REST.replace(
                    "leave_out = 'sample'", "grid = { count = [2], first = [0], spacing = [1] }")
                + "[simulation]\nmax_nodes = 10001"),
        arguments(
            "101 structures are more",
            JOB + REST + "[[model]]\nstructures = [" + structure.repeat(101) + "]"),
        arguments(
            "line 5: the list is longer than the limit of 10,000",
            JOB + "missing = [" + numbers(20_000) + "]"),
        arguments("line 5: \"missing = [0.5 0.5", JOB + "missing = [" + "0.5 ".repeat(50) + "]"),
        arguments(deep, JOB + "missing = " + "[".repeat(33) + "]".repeat(33)),
        arguments(deep, JOB + "a" + ".1".repeat(5000) + " = 1"),
        arguments(deep, JOB + "[a" + ".1".repeat(5000) + "]"),
        arguments(
            "line 2: \"x,v\" is not valid TOML: a job starts with a section",
            "\nx,v\n" + "1,2\n".repeat(100_000)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("jobs")
  void aJobBeyondALimitIsRefused(String message, String text) throws IOException {
    Files.writeString(folder.resolve("s.csv"), "x,v\n0,0\n1,2\n");
    assertThatThrownBy(() -> TestJobs.plan(file(text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void bracketsAndDotsInTextsAndCommentsAreNoNesting() throws IOException {
    Files.writeString(folder.resolve("s.csv"), "x,v\n0,0\n1,2\n");
    String many = "[.".repeat(40);
    String job =
        JOB
            + "missing = [\"\\\"%s\", '%s', '''%s'''] # %s\n".formatted(many, many, many, many)
            + REST
            + "[search]\nall = true\n[[model]]\nnugget = 1";
    assertThat(TestJobs.plan(file(job)).computation().size()).isEqualTo(2);
  }
}
