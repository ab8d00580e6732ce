package org.ikrige.job.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.formats.output.PendingFile;
import org.ikrige.formats.text.InputException;
import org.ikrige.job.product.EstimateTable;
import org.ikrige.job.product.TonnageTable;

/**
 * How far a run had come. The manual's page on large grids gives the text of both formats.
 *
 * @param digest of the job and its data
 * @param seconds the work that it holds
 * @param done the targets or realizations that are written
 * @param marks how far each streamed table is written, and the file of {@link #PARTS}
 * @param plan the job with every choice made; empty in format 1, and for a GSLIB parameter file
 * @param tonnage the sums of the tonnage table, which only format 1 holds itself
 */
record Checkpoint(
    int version,
    String digest,
    long seconds,
    long done,
    Map<String, PendingFile.Mark> marks,
    String plan,
    List<Double> tonnage) {
  static final int VERSION = 2;

  /** The name of the mark of the file that holds the gathered products' parts. */
  static final String PARTS = "parts";

  private static final String TITLE = "ikrige checkpoint ";

  /** Returns the text in the current format. */
  String text() {
    StringBuilder text =
        new StringBuilder(
            TITLE
                + VERSION
                + "\ndigest "
                + digest
                + "\nseconds "
                + seconds
                + "\ndone "
                + done
                + "\n");
    marks.forEach(
        (name, mark) ->
            text.append("output " + name + " " + mark.position() + " " + mark.size() + "\n"));
    plan.lines().forEach(line -> text.append("plan " + line + "\n"));
    return text.append("end\n").toString();
  }

  static Checkpoint read(Path file) {
    List<String> lines;
    try {
      lines = new String(Files.readAllBytes(file), UTF_8).lines().toList();
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
    int line = 0;
    try {
      int version = Integer.parseInt(after(TITLE, lines, line));
      if (version < 1 || version > VERSION) {
        throw new InputException(
            file,
            1,
            "its format is version "
                + version
                + ", and this ikrige reads 1 to "
                + VERSION
                + "; use a later one");
      }
      String digest = after("digest ", lines, ++line);
      long seconds = count(after("seconds ", lines, ++line));
      long done = count(after("done ", lines, ++line));
      Map<String, PendingFile.Mark> marks = new LinkedHashMap<>();
      List<Double> tonnage = new ArrayList<>();
      StringBuilder plan = new StringBuilder();
      while (!after("", lines, ++line).equals("end")) {
        if (version > 1 && lines.get(line).startsWith("plan ")) {
          plan.append(after("plan ", lines, line)).append('\n');
          continue;
        }
        // Format 1 does not name its outputs. The first is the result, and any other the tonnage.
        String unnamed =
            version > 1
                ? ""
                : marks.isEmpty() ? EstimateTable.RESULT + " " : TonnageTable.NAME + " ";
        List<String> words = List.of((unnamed + after("output ", lines, line)).split(" ", -1));
        if (words.size() < 3 || (version > 1 && words.size() > 3)) {
          throw new IllegalArgumentException("output");
        }
        marks.put(words.get(0), new PendingFile.Mark(count(words.get(1)), count(words.get(2))));
        words.subList(3, words.size()).forEach(sum -> tonnage.add(Double.valueOf(sum)));
      }
      return new Checkpoint(version, digest, seconds, done, marks, plan.toString(), tonnage);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          file, line + 1, "the checkpoint is damaged; remove it to start again");
    }
  }

  private static String after(String start, List<String> lines, int line) {
    if (line >= lines.size() || !lines.get(line).startsWith(start)) {
      throw new IllegalArgumentException(start);
    }
    return lines.get(line).substring(start.length());
  }

  private static long count(String word) {
    long count = Long.parseLong(word);
    if (count < 0) {
      throw new IllegalArgumentException(word);
    }
    return count;
  }
}
