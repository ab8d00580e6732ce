package org.ikrige.job.spec;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.Ellipsoid;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.Shape;
import org.ikrige.Structure;
import org.ikrige.Variogram;

/** Reads and writes a {@code [[model]]}. */
public final class VariogramKeys {
  private VariogramKeys() {}

  static Variogram read(Section section, KrigingType type, int dimensions) {
    Variogram model =
        section.checked("nugget", () -> Variogram.nugget(section.number("nugget", 0)));
    for (Section keys : section.sections("structures")) {
      Variogram before = model;
      model = keys.checked("sill", () -> before.plus(structure(keys, type, dimensions)));
    }
    if (model.sill() == 0) {
      throw section.fault("the model has no sill; give it a positive nugget or sill");
    }
    return model;
  }

  private static Structure structure(Section keys, KrigingType type, int dimensions) {
    Shape shape = keys.choice("shape", Shape.values());
    double sill = keys.number("sill");
    if (shape != Shape.POWER) {
      keys.refusing("only the shape \"power\" has an exponent; remove it", "exponent");
      return Structure.of(shape, sill, EllipsoidKeys.read(keys, "ranges", dimensions));
    }
    if (type == KrigingType.SIMPLE) {
      throw keys.fault("shape", "a power structure has no sill, so it needs ordinary kriging");
    }
    if (!keys.has("ranges")) {
      keys.refusing("angles turn the ranges, and there are none; add ranges", "angles");
    }
    Ellipsoid unit =
        keys.has("ranges") ? EllipsoidKeys.read(keys, "ranges", dimensions) : Ellipsoid.sphere(1);
    return keys.checked(
        sill < 0 ? "sill" : "exponent", () -> Structure.power(sill, keys.number("exponent"), unit));
  }

  /** Returns the sections of fitted models: one for each indicator, or one for all. */
  public static List<Section> write(List<Variogram> models, Indicators indicators, int dimensions) {
    List<Section> sections = new ArrayList<>();
    for (Variogram model : models) {
      List<Section> structures =
          model.structures().stream()
              .map(
                  structure ->
                      Section.EMPTY
                          .with("shape", Section.word(structure.shape()))
                          .with("sill", structure.sill())
                          .withAll(EllipsoidKeys.write("ranges", structure.ranges(), dimensions)))
              .toList();
      sections.add(
          Section.EMPTY
              .with("nugget", model.nugget())
              .with("structures", structures)
              .commented(
                  models.size() < indicators.size()
                      ? "all"
                      : indicators.labels().get(sections.size())));
    }
    return sections;
  }
}
