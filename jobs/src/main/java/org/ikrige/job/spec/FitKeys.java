package org.ikrige.job.spec;

import java.util.List;
import java.util.function.BiFunction;
import org.ikrige.Shape;
import org.ikrige.modelling.CoregionalizationFitting;
import org.ikrige.modelling.Fitting;

/** Reads {@code [fit]}: the parameters that are fixed during a fit. */
public final class FitKeys {
  private final Section fit;
  private final List<Section> structures;

  /** Reads the section of a job or a domain, if it has one. */
  public FitKeys(Section job) {
    fit = job.sectionOrEmpty("fit");
    structures = fit.sections("structures");
  }

  /** Checks the keys and applies them to a fit of variograms. */
  public Fitting applyTo(Fitting fitting) {
    fit.refusing(
        "it steers the fit of a coregionalization; remove it, or set method = \"cokriging\"",
        "sills",
        "directions");
    fit.ifGiven("nugget", () -> fitting.nugget(fit.number("nugget")));
    fit.ifGiven("structures", () -> fitting.shapes(shapes("sill")));
    for (int s = 0; s < structures.size(); s++) {
      int own = s;
      Section keys = structures.get(s);
      keys.ifGiven("sill", () -> fitting.sill(own, keys.number("sill")));
      fix(keys, "ranges", (axis, range) -> fitting.range(own, axis, range));
    }
    fix(fit, "angles", fitting::angle);
    if (isIsotropic()) {
      fitting.isotropic();
    }
    fit.ifGiven("cap_nugget", () -> fitting.capNugget(fit.flag("cap_nugget", true)));
    return fitting;
  }

  /** The same for a coregionalization of so many indicators. */
  public CoregionalizationFitting applyTo(CoregionalizationFitting fitting, int size) {
    fit.refusing("a coregionalization's nugget is never capped; remove it", "cap_nugget");
    fit.ifGiven("nugget", () -> fitting.nugget(MatrixKeys.read(fit, "nugget", size)));
    fit.ifGiven("sills", () -> fitting.totalSills(MatrixKeys.read(fit, "sills", size)));
    fit.ifGiven("directions", () -> fitting.directions(DirectionKeys.read(fit)));
    fit.ifGiven("structures", () -> fitting.shapes(shapes("sills")));
    for (int s = 0; s < structures.size(); s++) {
      int own = s;
      Section keys = structures.get(s);
      keys.ifGiven("sills", () -> fitting.sills(own, MatrixKeys.read(keys, "sills", size)));
      fix(keys, "ranges", (axis, range) -> fitting.range(own, axis, range));
    }
    fix(fit, "angles", fitting::angle);
    if (isIsotropic()) {
      fitting.isotropic();
    }
    return fitting;
  }

  private Shape[] shapes(String sillKey) {
    return structures.stream()
        .map(
            keys ->
                keys.allowing(List.of("shape", sillKey, "ranges")).choice("shape", Shape.values()))
        .toArray(Shape[]::new);
  }

  private boolean isIsotropic() {
    boolean isotropic = fit.flag("isotropic", false);
    if (isotropic) {
      fit.refusing("an isotropic model has no angles; remove one of the two", "angles");
    }
    return isotropic;
  }

  /** Fixes the numbers of a list by their positions. The word "fit" leaves one free. */
  private static void fix(Section keys, String key, BiFunction<Integer, Double, Object> setting) {
    List<Object> entries =
        keys.has(key)
            ? keys.list(key, Object.class, "a list of numbers, with \"fit\" for a free one")
            : List.of();
    for (int i = 0; i < entries.size(); i++) {
      int position = i;
      if (entries.get(i) instanceof Number number) {
        keys.checked(key, () -> setting.apply(position, number.doubleValue()));
      } else if (!entries.get(i).equals("fit")) {
        throw keys.fault(key, "each entry must be a number to fix, or \"fit\"");
      }
    }
  }
}
