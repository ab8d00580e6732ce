package org.ikrige.formats.job;

import java.util.List;
import org.ikrige.Coregionalization;
import org.ikrige.Ellipsoid;
import org.ikrige.Indicators;
import org.ikrige.Shape;

/** Reads and writes {@code [coregionalization]}. */
final class CoregionalizationKeys {
  private CoregionalizationKeys() {}

  static Coregionalization read(Section keys, int size, int dimensions) {
    keys.allowing("nugget", "structures");
    Coregionalization model =
        keys.checked(
            "nugget",
            () ->
                Coregionalization.nugget(
                    keys.has("nugget") ? numbers(keys, "nugget", size) : new double[size][size]));
    for (Section own :
        keys.has("structures") ? keys.sections("structures", "structure") : List.<Section>of()) {
      own.allowing("shape", "ranges", "angles", "sills");
      Shape shape = own.choice("shape", Shape.values());
      Ellipsoid ranges = new ModelKeys(dimensions).ellipsoid(own, "ranges");
      Coregionalization before = model;
      model =
          own.checked(
              shape == Shape.POWER ? "shape" : "sills",
              () -> before.plus(shape, ranges, numbers(own, "sills", size)));
    }
    if (model.direct().stream().allMatch(direct -> direct.sill() == 0)) {
      throw keys.fault("the model has no sill; give it a nugget or structures");
    }
    return model;
  }

  private static double[][] numbers(Section keys, String key, int size) {
    double[][] matrix = keys.matrix(key, size);
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        if (Double.isNaN(matrix[k][l])) {
          throw keys.fault(
              key,
              "row %d, column %d needs a number; to have it fitted, give the model under [fit], with method = \"cokriging\""
                  .formatted(k + 1, l + 1));
        }
      }
    }
    return matrix;
  }

  static String text(Coregionalization model, Indicators indicators, int dimensions) {
    StringBuilder text =
        new StringBuilder(
                "[coregionalization]  "
                    + JobText.comment(
                        "Rows and columns: " + String.join(", ", indicators.labels())))
            .append("\nnugget = " + JobText.matrix(model.nugget()) + "\n");
    for (int s = 0; s < model.structureCount(); s++) {
      text.append(
              "\n[[coregionalization.structures]]\nshape = \""
                  + JobText.word(model.shape(s))
                  + "\"\n")
          .append(JobText.ellipsoid("ranges", model.ranges(s), dimensions, "\n"))
          .append("\nsills = " + JobText.matrix(model.sills(s)) + "\n");
    }
    return text.toString();
  }
}
