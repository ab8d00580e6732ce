package org.ikrige.formats.gslib;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.KrigingType;
import org.ikrige.Shape;
import org.ikrige.Structure;
import org.ikrige.Variogram;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.Limits;

/**
 * A variogram model as GSLIB's programs give it. It is checked only when it is built, since median
 * indicator kriging ignores all models but one.
 *
 * @param head the count of structures and the nugget
 * @param structures for each, the ranges, and an entry with the shape, the sill and the angles
 */
record ModelEntries(Entry head, List<EllipsoidEntries> structures) {

  /** In the order of GSLIB's numbers, from 1. */
  private static final List<Shape> SHAPES =
      List.of(Shape.SPHERICAL, Shape.EXPONENTIAL, Shape.GAUSSIAN, Shape.POWER, Shape.HOLE_EFFECT);

  static ModelEntries read(ParameterScanner scanner, int number) {
    Entry head = scanner.numbers(2, "the count of structures and the nugget of model " + number);
    List<EllipsoidEntries> structures = new ArrayList<>();
    for (int s = 1; s <= head.count(0, 0, Limits.STRUCTURES, "structures"); s++) {
      String which = " of structure " + s + " of model " + number;
      Entry shape = scanner.numbers(5, "the shape, sill and angles" + which);
      structures.add(new EllipsoidEntries(scanner.numbers(3, "the ranges" + which), shape));
    }
    return new ModelEntries(head, structures);
  }

  /** The model, for places that differ along the given axes. */
  Variogram build(KrigingType type, boolean[] varies) {
    Variogram model = head.checked(() -> Variogram.nugget(head.number(1)));
    for (EllipsoidEntries entries : structures) {
      // A structure with a sill of 0 is a placeholder, and its ranges are often 0 too.
      if (entries.angles().number(1) != 0) {
        Variogram before = model;
        model = entries.angles().checked(() -> before.plus(structure(entries, type, varies)));
      }
    }
    if (model.sill() == 0) {
      throw head.fault("the model has no sill; give it a positive nugget or sill");
    }
    return model;
  }

  private static Structure structure(EllipsoidEntries entries, KrigingType type, boolean[] varies) {
    Entry kind = entries.angles();
    Shape shape = SHAPES.get(kind.whole(0, 1, SHAPES.size()) - 1);
    double sill = kind.number(1);
    if (shape != Shape.POWER) {
      return Structure.of(shape, sill, entries.build(1, varies));
    }
    if (type == KrigingType.SIMPLE) {
      throw kind.fault("shape 4, the power model, has no sill, so it needs ordinary kriging");
    }
    // The exponent takes the first range's place, and the other two stay relative to it.
    double exponent = entries.radii().number(0);
    if (!(exponent > 0 && exponent < 2)) {
      throw entries
          .radii()
          .fault(
              "for shape 4 the first is the exponent, which must lie between 0 and 2, but is "
                  + TextBuffer.plain(exponent));
    }
    return Structure.power(sill, exponent, entries.build(exponent, varies));
  }
}
