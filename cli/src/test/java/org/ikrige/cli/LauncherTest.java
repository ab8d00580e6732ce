package org.ikrige.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher script, with small scripts in place of Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String JAVA =
      "case \"$*\" in *-Xshare:dump*) echo classes >classes.jsa;; esac";

  @TempDir Path folder;
  private Path home;

  @BeforeEach
  void install() throws IOException {
    home = folder.resolve("my ikrige");
    Files.createDirectories(home.resolve("lib"));
    Files.copy(Path.of(System.getProperty("ikrige.root"), "ikrige"), home.resolve("ikrige"));
    Files.writeString(home.resolve("ikrige-cli.jar"), "jar");
    script("jdk/bin/java", JAVA);
  }

  private void script(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + text + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  private Outcome launch(String from, String launcher, String jdk) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder("bash", launcher, "--version")
            .directory(Files.createDirectories(folder.resolve(from)).toFile());
    builder.environment().put("JAVA_HOME", jdk);
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, err);
  }

  private List<Path> archives() throws IOException {
    try (Stream<Path> files = Files.list(home.resolve("lib"))) {
      return files.toList();
    }
  }

  @Test
  void oneClassArchiveServesEveryWorkingFolderAndEveryNameOfTheJdk() throws Exception {
    Files.createSymbolicLink(folder.resolve("link"), home);
    Path alias = Files.createSymbolicLink(folder.resolve("z-alias"), folder.resolve("jdk"));
    assertThat(launch("a", "../my ikrige/ikrige", "../jdk").done().err()).contains("saving");
    assertThat(launch("b/c", "../../my ikrige/ikrige", "../../jdk").done().err()).isEmpty();
    assertThat(launch("my ikrige", "./ikrige", alias.toString()).done().err()).isEmpty();
    assertThat(launch("", "link/ikrige", "jdk").done().err()).isEmpty();
    String fromRoot = home.resolve("ikrige").toString().substring(1);
    assertThat(launch("/", fromRoot, alias.toString()).done().err()).isEmpty();
    assertThat(archives()).singleElement().satisfies(jsa -> assertThat(jsa).hasContent("classes"));
  }

  @Test
  void updatesOfTheJdkLeaveAtMostTwoArchives() throws Exception {
    for (int update = 1; update <= 4; update++) {
      script("jdk/bin/java", JAVA + "\n".repeat(update));
      assertThat(launch("", "my ikrige/ikrige", "jdk").done().err()).contains("saving");
    }
    assertThat(archives()).hasSize(2);
  }

  @Test
  void mavenIsHeardOnlyWhenTheBuildFails() throws Exception {
    Files.writeString(home.resolve("pom.xml"), "");
    script("bin/mvn", "echo 'no compiler'; exit 1");
    Outcome failed = launch("", "my ikrige/ikrige", "jdk");
    assertThat(failed.status()).isOne();
    assertThat(failed.err()).contains("no compiler", "the build failed");

    script("bin/mvn", "printf '\\033[0m'; echo WARNING >&2; touch cli/target/quick/ikrige-cli.jar");
    Outcome built = launch("", "my ikrige/ikrige", "jdk").done();
    assertThat(built.out() + built.err()).isEqualTo("ikrige: building\n");
  }
}
