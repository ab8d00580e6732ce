package org.ikrige.formats.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.ikrige.formats.output.Columns;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.EpsgCodes;
import org.ikrige.formats.output.Format;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.NumpyLayout;
import org.ikrige.formats.output.TableFormat;

/** An output that a section names, checked against the inputs and the other outputs. */
record Place(Section keys, Destination destination, Format format) {
  /** Reads a section's file, and adds it to those that are taken. */
  static Place of(Section keys, List<Path> inputs, List<Place> taken) {
    Path file = keys.output();
    Destination own = keys.checked("file", () -> Destination.of(file, inputs));
    for (Place other : taken) {
      if (other.destination().collidesWith(own)) {
        throw keys.fault("file", "another output has this name; name another file");
      }
    }
    Format.Kind kind = keys.checked("file", () -> Format.of(file)).kind();
    if (kind != Format.Kind.GEOTIFF) {
      keys.without("it goes with a .tif file; remove it", "epsg");
    }
    int epsg =
        keys.has("epsg") ? keys.checked("epsg", () -> EpsgCodes.projected(keys.count("epsg"))) : 0;
    taken.add(new Place(keys, own, new Format(kind, epsg)));
    return taken.get(taken.size() - 1);
  }

  Layout layout(Columns columns, long rows) {
    return keys.checked("file", () -> format.layout(columns, rows));
  }

  /** Warns before the run if the file will not open in the usual way. */
  void warnOf(Columns columns, long rows, List<String> warnings) {
    layout(columns, rows)
        .caution()
        .ifPresent(caution -> warnings.add(destination.path() + ": " + caution));
  }

  /** Adds the file that says where a NumPy array's grid lies, if this is one. */
  void describe(Targets targets, List<Path> inputs, Map<Destination, String> texts) {
    if (format.kind() == Format.Kind.NUMPY && targets instanceof Grid grid) {
      Path beside = destination.path().resolveSibling(destination.path().getFileName() + ".json");
      texts.put(
          keys.checked("file", () -> Destination.of(beside, inputs)), NumpyLayout.describe(grid));
    }
  }

  /** A note with the numbers that outputs other than CSV give to named domains, or none. */
  static List<String> domainNumbers(List<Place> places, List<String> domains) {
    if (domains.isEmpty()
        || places.stream().allMatch(place -> place.format().kind() == Format.Kind.CSV)) {
      return List.of();
    }
    return List.of(
        IntStream.range(0, domains.size())
            .mapToObj(i -> TableFormat.GEO_EAS.label(domains, i) + " is " + domains.get(i))
            .collect(Collectors.joining(", ", "Domains as numbers: ", "")));
  }
}
