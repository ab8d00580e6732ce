package org.ikrige.job.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoordinateHeadingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      X | Y | Z (elevation) | BHID
      X | Y | Z in meters above datum | DH
      X | Y | Z depth (m) | Hole index
      Xpos | Ypos | Zpos | Drillhole identification
      Xcentre | Ycentre | Altitude | Hole
      X distance in feet | Y distance in feet | Reduced level | Hole
      East-West | North-South | Elevation m a.s.l. | Hole
      """)
  void headingsWithMoreWordsAreFound(String x, String y, String z, String hole) {
    List<String> warnings = new ArrayList<>();

    assertThat(
            CoordinateHeadings.find(
                Path.of("s.csv"),
                List.of(hole, x, y, z, "Zn", "Cu"),
                Map.of("value", "Cu"),
                warnings))
        .isEqualTo(Map.of("x", x, "y", y, "z", z, "hole", hole));
    assertThat(warnings).isEmpty();
  }
}
