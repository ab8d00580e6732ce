package org.ikrige.formats.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.ikrige.Grid;
import org.ikrige.Targets;
import org.junit.jupiter.api.Test;

class CoordinateTextTest {
  @Test
  void aCursorCarriesOverRowsAndLayersBeyondTheRangeOfAnInt() {
    Grid grid =
        Targets.grid(
            new int[] {100_000, 30_000, 3},
            new double[] {0.1, 0.1, -5},
            new double[] {0.1, 0.2, 5});
    CoordinateText.Cursor cursor = new CoordinateText(grid, ',').from(2_999_999_999L);
    TextBuffer text = new TextBuffer();
    cursor.appendNext(text);
    cursor.appendNext(text.append(' '));
    assertThat(text).hasToString("10000,5999.9,-5, 0.1,0.1,0,");
  }
}
