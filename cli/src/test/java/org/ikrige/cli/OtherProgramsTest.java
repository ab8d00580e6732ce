package org.ikrige.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A parameter file that is given to the wrong command is named for what it is. */
class OtherProgramsTest {
  private static final Path WALKER = Path.of(System.getProperty("ikrige.root"), "datasets/walker");

  @TempDir Path folder;

  private Outcome run(String command, String text) throws IOException {
    return Outcome.of(command, Files.writeString(folder.resolve("p.par"), text).toString());
  }

  /** A tilde stands for a comment and a line break. The files have no title. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sisim_lm | [proportions]  | 0~2~1 2~.4 .6~s.dat~1 2 0 3~prior.dat~-1e21 1e21~0 30~1 1~1 1~1 1~t.dat~3 0~0~a.dbg
          sisim_gs | [soft]         | 1~2~1 2~.4 .6~s.dat~1 2 0 3~y.dat~4~b.cal~-1 1e21~0 30~1 1~1 1~1 1~t.dat~3 0
          blocksis | [simulation]   | 0~1~3~0 1 2~.5 .25 .25~.5 .5 .5~s.dat~1 2 3 4~m.dat~1 2 3~3~k.dat~1~0
          kt3d     | statistics     | s.dat~0 1 2 0 3 0~-1 1e21~0~j.dat~1 2 0 3 0~3~a.dbg~a.out~5 0 1~5 0 1~1 0 1
          kt3d     | statistics     | 2d.dat~1 2 0 3 0~-1 1e21~0~j.dat~1 2 0 3 0~3~a.dbg~a.out~5 0 1~5 0 1~1 0 1
          kb2d     | statistics     | s.dat~1 2 3~-1 1e21~3~a.dbg~a.out~5 5 10~5 5 10~1 1
          sgsim    | ikrige sisim   | s.dat~1 2 0 3 5 0~-1 1e21~1~a.trn~0~h.out~1 2~0 15~1 0~1 15
          gamv     | ikrige fit     | s.dat~1 2 0~2 3 4~-1 1e21~a.out~10~5~3~1~0 90 50 0 90 50
          declus   | [declustering] | s.dat~1 2 0 3~-1 1e21~a.sum~a.out~1 1~0~24 1 25~5
          postsim  | [[summary]]    | a.out~50~-1 1e21~20 20 1~b.out~2 0.25
          """)
  void aLayoutNamesItsProgram(String program, String advice, String lines) throws IOException {
    String text = "START OF PARAMETERS:\n" + lines.replace("~", "   -comment\n");
    for (String command : new String[] {"ik3d", "sisim", "postik", "run", "fit", "validate"}) {
      Outcome outcome = run(command, text);
      outcome.assertRefused("p.par: this is a parameter file for the program " + program + ";");
      assertThat(outcome.err()).contains(advice).doesNotContain(", line ", "warning");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ik3d.par, sisim, ik3d",
    "ik3d.par, run, ik3d",
    "sisim.par, ik3d, sisim",
    "sisim.par, postik, sisim",
    "postik.par, ik3d, postik",
    "simulation.toml, sisim, run"
  })
  void aSupportedFileIsSentToItsCommand(String file, String wrong, String right) {
    Outcome.of(wrong, WALKER.resolve(file).toString()).assertRefused("run it with ikrige " + right);
  }

  @Test
  void aTitleNamesAProgramWhoseLayoutIsNotKnown() throws IOException {
    String text = "  Parameters for LUSIM\n  ****\n\nSTART OF PARAMETERS:\ns.dat\n1 2 0 3\n";
    run("sisim", text)
        .assertRefused("by its title, this is a parameter file for the program lusim");
    run("run", text.replace("LUSIM", "my site")).assertRefused("a GSLIB parameter file, not a job");
  }

  @Test
  void aLeftoverTitleHidesNoFaultAndStopsNoRun() throws IOException {
    String text =
        "Parameters for SISIM_LM\n"
            + Files.readString(WALKER.resolve("sisim.par"))
                .replace("walker.dat", "none")
                .replace("result", folder.resolve("result").toString())
                .replaceAll("(260|300) 1 1", "4 1 1");
    run("sisim", text).done();
    Outcome outcome = run("sisim", text.replace("69069", "seed"));
    outcome.assertRefused("line 27: the seed");
    assertThat(outcome.err()).doesNotContain("sisim_lm");
  }
}
