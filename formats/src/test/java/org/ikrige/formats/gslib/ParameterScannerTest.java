package org.ikrige.formats.gslib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParameterScannerTest {
  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  /** A tilde stands for a line break. */
  private ParameterScanner scanner(String text) throws IOException {
    String whole = "Starting notes\nSTART OF PARAMETERS:\n" + text.replace('~', '\n') + "\n";
    return new ParameterScanner(Files.writeString(folder.resolve("p.par"), whole));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10 10 2.5",
        "10,10,2.5   -1=a comment",
        "10 ,\t10, 2.5\\comment",
        "2*10.0 0.25D1 4 more",
        "~10~~1.0e1,~2.5 / comment"
      })
  void numbersAreListDirected(String text) throws IOException {
    ParameterScanner in = scanner(text + "~7");
    assertThat(in.numbers(3, "the radii").numbers()).containsExactly(10, 10, 2.5);
    assertThat(in.numbers(1, "the next").whole(0)).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10 10   - radii | line 3: the radii: \"-\" stands where number 3 of 3 is due",
        "10 10 \\radii~5 | line 3: the radii: \"\\radii\" stands where number 3",
        "10~10 x | line 4: the radii: \"x\" stands where number 3 of 3 is due (they begin on line 3)",
        "10,,10 | an empty value stands where number 2",
        "10,5 10,5 2,5 | write decimals with a point",
        "10 10 | line 3: the file ends here, but the radii should follow"
      })
  void aFaultNamesItsLine(String text, String message) {
    assertThatThrownBy(() -> scanner(text).numbers(3, "the radii")).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.dat | a.dat",
        "my holes.dat  the file | my holes.dat",
        "a.dat\tthe file | a.dat",
        "a.dat -file, as in b.dat | a.dat",
        "a-b.dat \\file | a-b.dat",
        "a.dat-file with data | a.dat",
        "none - soft file | none",
        "holes - copy.dat   - file | holes - copy.dat",
        "\"a  b.dat\" - file | a  b.dat",
        "..\\data\\a.dat  \\file | ..\\data\\a.dat",
        "~a.dat | a.dat",
        "- no soft file | ''",
        "~1 2 0 3 | ''"
      })
  void aNameEndsAtItsComment(String line, String name) throws IOException {
    assertThat(scanner(line).name("the file").name()).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2 0 3 | 4 | 0",
        "1 2 0 3   \\columns | 4 | 0",
        "1 2 0 3   -1 means none | 4 | 0",
        "1 2 0 3   3D columns | 4 | 0",
        "1 2 0 3        4 columns | 4 | 1",
        "0 1 2 0 3 columns | 5 | 0",
        "0 1 2 0      3 columns | 5 | 0",
        "1     2     3     4     5 columns | 5 | 0",
        "1 2 3 4 5   - columns | 5 | 0",
        "0 1 2 0~3   - columns | 5 | 0"
      })
  void theHoleColumnIsOptional(String line, int count, int warned) throws IOException {
    ParameterScanner in = scanner(line + "~/data/soft.dat~1 2 0 3");
    assertThat(in.columns(4, "the columns", warnings).size()).isEqualTo(count);
    assertThat(in.name("the soft file").name()).isEqualTo("/data/soft.dat");
    assertThat(warnings).hasSize(warned);
  }

  @Test
  void aFileWithoutItsStartLineIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("p.par"), "1\n0\n");
    assertThatThrownBy(() -> new ParameterScanner(file)).hasMessageContaining("no line begins");
  }
}
