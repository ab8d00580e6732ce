package org.ikrige.spark;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ikrige.Grid;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.NumpyLayout;
import org.ikrige.formats.output.PendingFile;
import org.ikrige.formats.output.PendingFiles;
import org.ikrige.formats.output.TableFile;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.job.run.OutputFile;

/** The outputs that are not Parquet. The driver writes them as {@code ikrige run} does. */
final class DriverFiles implements Closeable {
  private final PendingFiles pending = new PendingFiles();
  private final Map<String, TableFile> tables = new LinkedHashMap<>();
  private final Map<Destination, PendingFile> texts = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  /** Opens a table's file, and returns what the user must know to read it. */
  Optional<String> openTable(String table, OutputFile file, TableSchema schema) throws IOException {
    Layout layout = file.layout().apply(schema);
    tables.put(table, new TableFile(layout, pending.open(file.destination(), null)));
    names.add(file.destination().path().toString());
    Destination gridFile = file.gridFile();
    if (gridFile != null && schema.places() instanceof Grid grid) {
      pending.open(gridFile, null).write(new TextBuffer().append(NumpyLayout.describe(grid)));
      names.add(gridFile.path().toString());
    }
    return layout.caution().map(caution -> file.destination().path() + ": " + caution);
  }

  /** Opens a text's file now, so that one that cannot be written stops the run at its start. */
  void openText(Destination file) {
    texts.put(file, pending.open(file, null));
  }

  TableSink sink(String table) {
    TableSink file = tables.get(table);
    return file != null ? file : TableSink.NONE;
  }

  /** Returns the names of the tables' files. */
  List<String> names() {
    return names;
  }

  void commit(Map<Destination, String> finished) throws IOException {
    for (Map.Entry<Destination, String> text : finished.entrySet()) {
      Objects.requireNonNull(texts.get(text.getKey()))
          .write(new TextBuffer().append(text.getValue()));
    }
    for (TableFile table : tables.values()) {
      table.end();
    }
    pending.secure();
    pending.commit();
  }

  @Override
  public void close() throws IOException {
    pending.close();
  }
}
