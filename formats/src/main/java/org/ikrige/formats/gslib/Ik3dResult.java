package org.ikrige.formats.gslib;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ikrige.Chunk;
import org.ikrige.Monitor;
import org.ikrige.formats.output.ArrayChunk;
import org.ikrige.formats.output.ChunkSource;
import org.ikrige.formats.output.OrderedTasks;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The distributions in a result of {@code ik3d}. Workers parse blocks of plain rows. From the first
 * block that holds anything else, the general GeoEAS reader takes over. Chunks do not know their
 * position.
 */
final class Ik3dResult implements ChunkSource {
  private static final int BLOCK_BYTES = 1 << 18;
  private static final int ROWS_IN_A_PIECE = 1 << 13;
  private static final Pattern COUNT = Pattern.compile(" *([0-9]{1,4})( [ 0-9]*)?\r?");
  private static final Pattern THRESHOLD = Pattern.compile("Threshold: *\\d+ = *(\\S+)\\s*");

  private static final String ONLY_IK3D =
      "postik reads a result of ik3d, and that of a job goes to ikrige run --from";

  private final Path file;
  private final double[] thresholds;

  /** The rows that have been handed on, and whether the plain reading has been given up. */
  private long done;

  private boolean odd;

  Ik3dResult(Path file, double[] thresholds) {
    this.file = file;
    this.thresholds = thresholds;
  }

  @Override
  public long run(
      Function<Chunk, Runnable> prepare, int threads, Monitor monitor, List<String> warnings)
      throws IOException {
    done = 0;
    odd = !Files.isRegularFile(file);
    try (OrderedTasks steps = new OrderedTasks(threads)) {
      List<String> names = odd ? List.of() : readPlain(prepare, steps, monitor);
      steps.finish();
      if (odd) {
        names = readAny(prepare, steps, warnings);
        steps.finish();
      }
      compareThresholds(names, warnings);
    }
    if (done == 0) {
      throw new InputException(file, "no rows of data follow the header");
    }
    return done;
  }

  private List<String> readPlain(
      Function<Chunk, Runnable> prepare, OrderedTasks steps, Monitor monitor) throws IOException {
    try (InputStream in = open()) {
      long size = Files.size(file);
      List<String> names = header(in);
      odd = names.size() < thresholds.length;
      byte[] rest = new byte[0];
      for (long read = 0; !odd; ) {
        byte[] block = Arrays.copyOf(rest, BLOCK_BYTES);
        int length = rest.length + in.readNBytes(block, rest.length, BLOCK_BYTES - rest.length);
        int end = length;
        while (end > 0 && block[end - 1] != '\n') {
          end--;
        }
        if (end == 0) {
          steps.finish();
          odd |= length > 0;
          break;
        }
        rest = Arrays.copyOfRange(block, end, length);
        int whole = end;
        steps.add(
            () -> step(PlainRows.parse(block, whole, names.size(), thresholds.length), prepare));
        read += end;
        monitor.progress(read, size);
      }
      return names;
    }
  }

  private InputStream open() {
    try {
      return new BufferedInputStream(Files.newInputStream(file));
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  private Runnable step(@Nullable Chunk chunk, Function<Chunk, Runnable> prepare) {
    if (chunk == null) {
      return () -> odd = true;
    }
    Runnable step = prepare.apply(chunk);
    return () -> {
      if (!odd) {
        step.run();
        done += chunk.size();
      }
    };
  }

  /** Returns the names of the columns, or none when the header is not plain. */
  private static List<String> header(InputStream in) throws IOException {
    Matcher count = COUNT.matcher(line(in) == null ? "" : Objects.requireNonNullElse(line(in), ""));
    int width = count.matches() ? Integer.parseInt(count.group(1)) : 0;
    List<String> names = new ArrayList<>();
    while (names.size() < width) {
      String name = line(in);
      if (name == null) {
        return List.of();
      }
      names.add(name);
    }
    return names;
  }

  /** Returns null at the end of the file, and for a line that may be several or is in UTF-16. */
  private static @Nullable String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c > 0 && line.length() < BLOCK_BYTES; c = in.read()) {
      if (c == '\n') {
        return line.toString().stripTrailing().contains("\r") ? null : line.toString();
      }
      line.append((char) c);
    }
    return null;
  }

  private List<String> readAny(
      Function<Chunk, Runnable> prepare, OrderedTasks steps, List<String> warnings)
      throws IOException {
    List<Column> columns =
        IntStream.rangeClosed(1, thresholds.length).mapToObj(Column::numbers).toList();
    try (Table.Pieces pieces = Table.piecesOfGeoEas(file, columns, warnings)) {
      for (long skipped = 0; skipped < done; skipped += ROWS_IN_A_PIECE) {
        pieces.next((int) Math.min(ROWS_IN_A_PIECE, done - skipped));
      }
      for (Table piece = pieces.next(ROWS_IN_A_PIECE);
          piece != null;
          piece = pieces.next(ROWS_IN_A_PIECE)) {
        ArrayChunk chunk = new ArrayChunk(0, piece.rows(), columns.size());
        for (int k = 0; k < columns.size(); k++) {
          chunk.columns[k] = piece.required(columns.get(k), piece.allRows());
          for (int row = 0; row < piece.rows(); row++) {
            if (chunk.columns[k][row] > PlainRows.LARGEST_PROBABILITY) {
              throw piece.fault(
                  row,
                  TextBuffer.plain(chunk.columns[k][row])
                      + " in "
                      + columns.get(k)
                      + " is not a probability; "
                      + ONLY_IK3D);
            }
          }
        }
        steps.add(() -> prepare.apply(chunk));
        done += piece.rows();
      }
      return pieces.names();
    }
  }

  /** GSLIB does not look at the header, and so goes on with the thresholds of another run. */
  private void compareThresholds(List<String> names, List<String> warnings) {
    if (!names.isEmpty() && names.get(0).startsWith("Category:")) {
      throw new InputException(
          file, "holds the probabilities of categories, but postik needs thresholds");
    }
    if (!names.isEmpty() && Words.fold(names.get(0)).equals("x")) {
      throw new InputException(file, "starts with coordinates; " + ONLY_IK3D);
    }
    for (int k = 0; k < names.size(); k++) {
      Matcher named = THRESHOLD.matcher(names.get(k));
      double value = named.matches() ? Notation.FORTRAN.parse(named.group(1)) : Double.NaN;
      if (k < thresholds.length
          ? Math.abs(value - thresholds[k]) > 1e-5 * (1 + Math.abs(value))
          : named.matches()) {
        warnings.add(
            file
                + ": column "
                + (k + 1)
                + " is for the threshold "
                + named.group(1)
                + ", but the parameter file has "
                + (k < thresholds.length
                    ? TextBuffer.plain(thresholds[k])
                    : "only " + Words.count(k, "threshold")));
        return;
      }
    }
  }
}
