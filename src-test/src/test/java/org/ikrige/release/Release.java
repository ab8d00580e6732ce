package org.ikrige.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What {@code src-test/releases/record} kept of one release. */
record Release(Path folder) {
  static Stream<Release> all() {
    return files(Path.of(System.getProperty("ikrige.root"), "src-test", "releases")).stream()
        .filter(Files::isDirectory)
        .map(Release::new);
  }

  static Release first() {
    return all().findFirst().orElseThrow();
  }

  /** Returns the lines of one of its lists, without the comments. */
  Stream<String> lines(String list) {
    try {
      return Files.readAllLines(folder.resolve(list)).stream()
          .filter(line -> !line.isBlank() && !line.startsWith("#"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces the contents of a working folder with those of some of this release's folders. */
  void fill(Path work, String... parts) throws IOException {
    for (Path file : files(work)) {
      Files.delete(file);
    }
    for (String part : parts) {
      for (Path file : files(folder.resolve(part))) {
        Files.copy(file, work.resolve(file.getFileName()));
      }
    }
  }

  static List<Path> files(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
