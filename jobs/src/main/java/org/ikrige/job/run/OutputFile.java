package org.ikrige.job.run;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.EpsgCodes;
import org.ikrige.formats.output.Format;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.job.spec.Section;
import org.jspecify.annotations.Nullable;

/**
 * The file of one table.
 *
 * @param layout lays out the table, or refuses one that the format cannot hold
 * @param numbersLabels whether the format stores labels as numbers
 * @param gridFile where to describe the table's grid, for a format that has no room for that
 */
public record OutputFile(
    Destination destination,
    Function<TableSchema, Layout> layout,
    boolean numbersLabels,
    @Nullable Destination gridFile) {
  /** Reads the {@code file} and {@code epsg} of a section. */
  static OutputFile of(Section keys, List<Path> inputs) {
    Path path = keys.output();
    Destination destination = keys.checked("file", () -> Destination.of(path, inputs));
    Format.Kind kind = keys.checked("file", () -> Format.of(path)).kind();
    if (kind != Format.Kind.GEOTIFF) {
      keys.refusing("it goes with a .tif file; remove it", "epsg");
    }
    Format format =
        new Format(
            kind,
            keys.has("epsg")
                ? keys.checked("epsg", () -> EpsgCodes.projected(keys.count("epsg")))
                : 0);
    return new OutputFile(
        destination,
        schema -> keys.checked("file", () -> format.layout(schema)),
        kind != Format.Kind.CSV,
        kind != Format.Kind.NUMPY
            ? null
            : keys.checked(
                "file",
                () -> Destination.of(path.resolveSibling(path.getFileName() + ".json"), inputs)));
  }
}
