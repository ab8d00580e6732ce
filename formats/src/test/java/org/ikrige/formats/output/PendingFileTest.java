package org.ikrige.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PendingFileTest {
  @TempDir Path folder;
  private Path old;

  @BeforeEach
  void writePreviousResult() throws IOException {
    old = Files.writeString(folder.resolve("result.csv"), "old");
  }

  @Test
  void thePreviousFileStaysUntilTheCommit() throws IOException {
    try (PendingFile file = new PendingFile(Destination.of(old, List.of()))) {
      file.write(new TextBuffer().append("new"));
      assertThat(old).hasContent("old");
      file.commit();
    }
    assertThat(old).hasContent("new");
    assertThat(folder.toFile().list()).containsExactly("result.csv");
  }

  @Test
  void closingWithoutACommitLeavesNoTrace() throws IOException {
    try (PendingFile file = new PendingFile(Destination.of(old, List.of()))) {
      file.write(new TextBuffer().append("half"));
    }
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("result.csv");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkIsFollowedAndPermissionsAreKept() throws IOException {
    Files.setPosixFilePermissions(old, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), old.getFileName());
    try (PendingFile file = new PendingFile(Destination.of(link, List.of()))) {
      file.write(new TextBuffer().append("new"));
      file.commit();
    }
    assertThat(link).isSymbolicLink();
    assertThat(old).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(old)))
        .isEqualTo("rw-r-----");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anInputIsRefusedUnderAnyOfItsNames() throws IOException {
    for (Path alias :
        List.of(
            folder.resolve("./result.csv"),
            Files.createSymbolicLink(folder.resolve("soft.csv"), old),
            Files.createLink(folder.resolve("hard.csv"), old))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Destination.of(alias, List.of(old)))
          .withMessageContaining("would overwrite the input");
    }
  }

  @Test
  void aMissingFolderIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Destination.of(folder.resolve("gone/result.csv"), List.of()))
        .withMessageContaining("does not exist");
  }
}
