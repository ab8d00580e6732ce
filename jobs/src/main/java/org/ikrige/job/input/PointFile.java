package org.ikrige.job.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ikrige.Targets;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.job.spec.DataFile;
import org.ikrige.job.spec.TargetKeys;
import org.jspecify.annotations.Nullable;

/** A table that lists the targets. */
final class PointFile implements TargetFile {
  /** Batches end with each window, so another size would change the last digits of totals. */
  private static final int WINDOW = 1 << 18;

  private final TargetColumns columns;
  private @Nullable Targets places;
  private long size;

  PointFile(TargetColumns columns) {
    this.columns = columns;
  }

  @Override
  public @Nullable TargetWindow check(boolean holdsAll, List<String> warnings) {
    TargetWindow last = null;
    try (Table.Pieces pieces = open(warnings)) {
      for (Table piece = pieces.first(holdsAll ? Integer.MAX_VALUE : WINDOW, warnings);
          piece != null;
          piece = pieces.next(WINDOW)) {
        last = window(piece, size, true);
        columns.warnOfCodes(piece, columns.file().axes());
        places = TargetGeometry.someOf(last.targets());
        size += piece.rows();
      }
    } catch (IOException e) {
      throw InputException.unreadable(columns.file().path(), e);
    }
    return Objects.requireNonNull(last).from() == 0 ? last : null;
  }

  @Override
  public void forEach(long from, Supplier<long[]> cuts, Consumer<TargetWindow> visitor) {
    long first = 0;
    try (Table.Pieces pieces = open(new ArrayList<>())) {
      for (Table piece = pieces.next(WINDOW); piece != null; piece = pieces.next(WINDOW)) {
        columns.checkUnchanged(true);
        if (first + piece.rows() > from) {
          visitor.accept(window(piece, first, false));
        }
        first += piece.rows();
      }
    } catch (IOException e) {
      throw InputException.unreadable(columns.file().path(), e);
    }
    columns.checkUnchanged(first == size);
  }

  private Table.Pieces open(List<String> warnings) {
    DataFile file = columns.file();
    return Table.pieces(
        file.source(),
        Stream.concat(file.axes().stream(), columns.wanted().stream()).toList(),
        warnings);
  }

  private TargetWindow window(Table piece, long first, boolean counts) {
    Targets points = columns.file().places(piece, piece.allRows());
    TargetColumns.Values values = columns.read(piece, counts);
    Targets masked = values.areAllActive() ? points : points.masked(values.active());
    int[] codes = values.codes();
    Targets coded = codes == null ? masked : masked.inDomains(codes);
    return new TargetWindow(
        TargetKeys.discretised(columns.file().keys(), coded),
        first,
        first + piece.rows(),
        values.truth(),
        values.densities());
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public Targets places() {
    return Objects.requireNonNull(places);
  }
}
