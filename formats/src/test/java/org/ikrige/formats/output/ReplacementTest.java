package org.ikrige.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacementTest {
  private static final List<String> NAMES = List.of("a.csv", "b.csv", "c.csv");

  @TempDir Path folder;

  private PendingFiles writeOverPreviousFiles() throws IOException {
    PendingFiles writer = new PendingFiles();
    for (String name : NAMES) {
      Path file = Files.writeString(folder.resolve(name), "old " + name);
      writer
          .open(Destination.of(file, List.of()), null)
          .write(new TextBuffer().append("new " + name));
    }
    return writer;
  }

  @Test
  void allAreReplacedAndNothingElseIsLeft() throws IOException {
    try (PendingFiles writer = writeOverPreviousFiles()) {
      writer.commit();
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(NAMES);
    NAMES.forEach(name -> assertThat(folder.resolve(name)).hasContent("new " + name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.csv", "b.csv", "c.csv"})
  void whicheverRenameFailsTheOldAndTheNewFilesSurvive(String blocked) throws IOException {
    try (PendingFiles writer = writeOverPreviousFiles()) {
      Files.delete(folder.resolve(blocked));
      Files.createDirectory(folder.resolve(blocked));
      assertThatIOException()
          .isThrownBy(writer::commit)
          .withMessageContainingAll(
              blocked + ": cannot be put in place",
              "no earlier file was replaced",
              "a.csv.ikrige.part",
              "c.csv.ikrige.part");
    }
    for (String name : NAMES) {
      assertThat(folder.resolve(name + ".ikrige.part")).hasContent("new " + name);
      if (!name.equals(blocked)) {
        assertThat(folder.resolve(name)).hasContent("old " + name);
      }
    }
    assertThat(folder.toFile().list()).hasSize(6);
  }

  @Test
  void aFileThatWasSetAsideComesBackWhenItsReplacementIsGone() throws IOException {
    try (PendingFiles writer = writeOverPreviousFiles()) {
      Files.delete(folder.resolve("b.csv.ikrige.part"));
      assertThatIOException().isThrownBy(writer::commit).withMessageContaining("b.csv: cannot");
    }
    NAMES.forEach(name -> assertThat(folder.resolve(name)).hasContent("old " + name));
  }

  @Test
  void aSingleFinishedFileIsKeptToo() throws IOException {
    Path result = folder.resolve("a.csv");
    try (PendingFile file = new PendingFile(Destination.of(result, List.of()))) {
      file.write(new TextBuffer().append("new"));
      Files.createDirectory(result);
      assertThatIOException().isThrownBy(file::commit).withMessageContaining("a.csv.ikrige.part");
    }
    assertThat(folder.resolve("a.csv.ikrige.part")).hasContent("new");
  }
}
