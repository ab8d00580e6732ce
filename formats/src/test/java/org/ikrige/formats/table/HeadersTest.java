package org.ikrige.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ikrige.formats.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Row names, headings with units, and decimal marks that differ by column. */
class HeadersTest {
  private static final Column X = Column.numbers("x");
  private static final Column V = Column.numbers("v").orBounds();

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  /** An apostrophe stands for a double quote. */
  private Table read(String text, Column... columns) throws IOException {
    Path file = Files.writeString(folder.resolve("t.txt"), text.replace('\'', '"'));
    return Table.read(file, List.of(columns), warnings);
  }

  private void assertValues(Table table) {
    assertThat(table.numbers(X)).containsExactly(0.5, 1250);
    assertThat(table.numbers(V)).containsExactly(-2, 3.25);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'x' 'v'\n'1' 0.5 -2\n'2' 1250 3.25\n",
        "'x'\t'v'\n'7'\t0.5\t-2\n'3'\t1250\t3.25\n",
        "'x','v'\n'1',0.5,-2\n'2',1250,3.25\n",
        "'x';'v'\n'1';0,5;-2\n'2';1250;3,25\n",
        "'Id' 'x' 'v'\n'1' 1 0.5 -2\n'2' 2 1250 3.25\n",
        "'x','v','u'\n'1',0.5,-2,\n'2',1250,3.25,7\n",
        "'u'\t'x'\t'v'\n'1'\t\t0.5\t-2\n'2'\t7\t1250\t3.25\n",
        "'','x','v'\n'1',0.5,-2\n'2',1250,3.25\n",
        "'' 'x' 'v'\n'1' 0.5 -2\n'2' 1250 3.25\n",
        "x,v\n'0.5',-2,\n'1250',3.25,\n",
        "x;v\n0,5;-2\n1250;3.25\n",
        "x\tv\n0.5\t-2\n1250\t3,25\n",
        "x,v\n'0,5',-2\n1250,3.25\n"
      })
  void clearFormsAreReadWithoutAWarning(String text) throws IOException {
    assertValues(read(text, X, V));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x v\n1 0.5 -2\n2 1250 3.25\n",
        "x\tv\nS1\t0.5\t-2\nS2\t1250\t3.25\n",
        "x,v\n1,0.5,-2\n2,1250,3.25\n",
        "'x' 'v'\n'well a' 0.5 -2\n'well b' 1250 3.25\n"
      })
  void otherRowNamesAreReadWithAWarning(String text) throws IOException {
    assertValues(read(text, X, V));
    assertThat(warnings).singleElement().asString().contains("taken for a row name");
  }

  @Test
  void aBoundHasTheMarkOfItsOwnColumn() throws IOException {
    assertThat(read("x;v\n0,5;<0.25\n1,5;3.25\n", X, V).numbers(V)).containsExactly(0.25, 3.25);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("x,v\n1,5,3\n2,5,4\n", "has 3 cells, but the header on line 1 has 2"),
        arguments("x v\n0.5 1 7\n1.5 2 7\n", "has 3 cells"),
        arguments("x v\n1 0.5 7\n1 1.5 7\n", "has 3 cells"),
        arguments("id x v\n1 0.5 2 7\n2 1.5 3 7\n", "has 4 cells"),
        arguments("id,x,v\n'1',0.5,2,7\n'2',1.5,3,7\n", "has 4 cells"),
        arguments("x,v\n181072,0.5,1\n181025,1.5,2\n", "has 3 cells"),
        arguments("x;v;\n1;2;note\n2;3;note\n", "has 3 cells"),
        arguments("'x' 'v'\n'1' 0.5 -2\n1250 3.25\n", "has 3 cells"),
        arguments("x;v\n1;0,5\n2;1.25\n", "line 3: \"1.25\" and \"0,5\" on line 2 differ"),
        arguments("x,v\n'1,250',0.5\n'12,500',1.5\n", "could be a number of thousands"),
        arguments("x\tv\n1.250\t0,5\n", "could be a number of thousands"),
        arguments("x m\tv ppm\n1\t2\n", "Give the whole heading, as in \"x m\""),
        arguments("x (m) v [ppm]\n1 2\n", "the columns are \"x (m)\", \"v [ppm]\""),
        arguments("x v\n2\nEast\nAu\n1 2\n", "the columns are \"East\", \"Au\""));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void doubtIsRefused(String text, String message) {
    assertThatThrownBy(() -> read(text, X, V))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aUnitBetweenSpacesBelongsToItsHeading() throws IOException {
    Column grade = Column.numbers("Au (g/t)");
    assertThat(read("x [m]  Au (g/t)\n1 2.5\n", grade).numbers(grade)).containsExactly(2.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Soils\n3\nx, m\ny, m\nv, mg/kg\n28 46.1 6.69\n",
        "Soils\n3\nx\ny\nv in ppm\n28 46.1 6.69\n",
        "Soils\n3\nv; ppm\nx; m\ny; m\n28 46.1 6.69\n",
        "Soils\n2\nx, m\nv, ppm\n28,6.69\n",
        "Soils\n1\nv, ppm\n6.69\n"
      })
  void aGeoEasNameIsNotTakenForAHeader(String text) {
    assertThatThrownBy(() -> read(text, V))
        .hasMessageContaining("line 2: there is no column \"v\"")
        .hasMessageContaining("Give the whole heading");
  }

  @Test
  void aNumberAmongTitleRowsMakesNoGeoEasFile() throws IOException {
    assertValues(read("Report\n1\nx,v\n0.5,-2\n1250,3.25\n", X, V));
    assertValues(read("Report\n2\nDraft\nx,v\n0.5,-2\n1250,3.25\n", X, V));
  }
}
