package org.ikrige.formats.output;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.ikrige.formats.text.InputException;

/**
 * Renames the finished files of a run over the previous ones, either all or none. When a rename
 * fails, those before it are undone, so the previous result and the new one both survive.
 */
final class Replacement {
  private record Move(Path from, Path to) {}

  /** The renames so far, the latest first. */
  private final Deque<Move> moves = new ArrayDeque<>();

  private Replacement() {}

  /** Moves each destination's partial file into place, in the order of the list. */
  static void of(List<Destination> destinations) throws IOException {
    Replacement replacement = new Replacement();
    for (int i = 0; i < destinations.size(); i++) {
      try {
        // Nothing can fail after the last rename, so its previous file need not be set aside.
        replacement.replace(destinations.get(i), i < destinations.size() - 1);
      } catch (IOException e) {
        throw new IOException(
            destinations.get(i).path()
                + ": cannot be put in place: "
                + InputException.reason(e)
                + "; "
                + replacement.undo()
                + finished(destinations),
            e);
      }
    }
    replacement.removePrevious(destinations);
  }

  private void replace(Destination destination, boolean setsAside) throws IOException {
    Path real = destination.real();
    if (Files.isDirectory(real)) {
      throw new IOException("a folder is in its place");
    }
    if (Files.exists(real)) {
      copyPermissions(real, destination.partial());
      if (setsAside) {
        move(real, destination.previous());
      }
    }
    move(destination.partial(), real);
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    var view = Files.getFileAttributeView(from, PosixFileAttributeView.class);
    if (view != null) {
      var permissions = view.readAttributes().permissions();
      if (!permissions.equals(Files.getPosixFilePermissions(to))) {
        Files.setPosixFilePermissions(to, permissions);
      }
    }
  }

  private void move(Path from, Path to) throws IOException {
    Files.move(from, to, ATOMIC_MOVE);
    moves.push(new Move(from, to));
  }

  /** Returns what became of the previous files. It stops at a failure, to overwrite nothing. */
  private String undo() {
    for (; !moves.isEmpty(); moves.pop()) {
      try {
        Files.move(moves.getFirst().to(), moves.getFirst().from(), ATOMIC_MOVE);
      } catch (IOException e) {
        return moves.stream()
            .map(move -> move.from() + " to " + move.to())
            .collect(Collectors.joining(", ", "these renames could not be undone: ", ""));
      }
    }
    return "no earlier file was replaced";
  }

  private static String finished(List<Destination> destinations) {
    List<String> kept =
        destinations.stream()
            .map(Destination::partial)
            .filter(Files::exists)
            .map(Path::toString)
            .toList();
    return kept.isEmpty() ? "" : ", and the finished output is kept in " + String.join(", ", kept);
  }

  private void removePrevious(List<Destination> destinations) {
    for (Destination destination : destinations) {
      try {
        if (moves.contains(new Move(destination.real(), destination.previous()))) {
          Files.delete(destination.previous());
        }
      } catch (IOException e) {
        // The new result is in place, and a copy of the previous one does no harm.
      }
    }
  }
}
