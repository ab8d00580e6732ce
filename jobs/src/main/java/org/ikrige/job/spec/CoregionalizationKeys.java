package org.ikrige.job.spec;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.Coregionalization;
import org.ikrige.Ellipsoid;
import org.ikrige.Indicators;
import org.ikrige.Shape;

/** Reads and writes {@code [coregionalization]}. */
public final class CoregionalizationKeys {
  private CoregionalizationKeys() {}

  static Coregionalization read(Section keys, int size, int dimensions) {
    Coregionalization model =
        keys.checked(
            "nugget",
            () ->
                Coregionalization.nugget(
                    keys.has("nugget") ? numbers(keys, "nugget", size) : new double[size][size]));
    for (Section own : keys.sections("structures")) {
      Shape shape = own.choice("shape", Shape.values());
      Ellipsoid ranges = EllipsoidKeys.read(own, "ranges", dimensions);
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
    double[][] matrix = MatrixKeys.read(keys, key, size);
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

  /** Returns the section of a model. */
  public static Section write(Coregionalization model, Indicators indicators, int dimensions) {
    List<Section> structures = new ArrayList<>();
    for (int s = 0; s < model.structureCount(); s++) {
      structures.add(
          Section.EMPTY
              .with("shape", Section.word(model.shape(s)))
              .withAll(EllipsoidKeys.write("ranges", model.ranges(s), dimensions))
              .with("sills", model.sills(s)));
    }
    return Section.EMPTY
        .with("nugget", model.nugget())
        .with("structures", structures)
        .commented("Rows and columns: " + String.join(", ", indicators.labels()));
  }
}
