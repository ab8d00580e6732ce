package org.ikrige.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Asserts that two outputs are the same, apart from the rounding of a last digit. */
final class SameResult {
  private SameResult() {}

  /** Compares each file of a folder with the one of the same name in another. */
  static void assertSameFiles(Path actualFolder, Path expectedFolder) throws IOException {
    assertThat(Release.files(expectedFolder)).isNotEmpty();
    for (Path expected : Release.files(expectedFolder)) {
      String name = expected.getFileName().toString();
      Path actual = actualFolder.resolve(name);
      assertThat(actual).exists();
      if (name.matches(".*\\.(npy|vti|tif)")) {
        assertSameBinary(name, Files.readAllBytes(actual), Files.readAllBytes(expected));
      } else {
        assertSameText(name, lines(actual), lines(expected));
      }
    }
  }

  private static List<String> lines(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file);
        InputStream text = file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes) {
      return new String(text.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }

  private static void assertSameText(String name, List<String> actual, List<String> expected) {
    assertThat(actual.size()).as("the lines of " + name).isEqualTo(expected.size());
    for (int line = 0; line < expected.size(); line++) {
      String[] found = actual.get(line).split("[, ]", -1);
      String[] wanted = expected.get(line).split("[, ]", -1);
      if (found.length != wanted.length
          || !IntStream.range(0, wanted.length).allMatch(i -> isSameCell(found[i], wanted[i]))) {
        assertThat(actual.get(line))
            .as(name + ", line " + (line + 1))
            .isEqualTo(expected.get(line));
      }
    }
  }

  /** Only a rounded number may differ: one with four decimals or seven digits, or more. */
  private static boolean isSameCell(String found, String wanted) {
    String decimal = "-?\\d+\\.\\d+(E[-+]?\\d+)?";
    if (!found.matches(decimal) || !wanted.matches(decimal)) {
      return found.equals(wanted);
    }
    BigDecimal number = new BigDecimal(wanted);
    BigDecimal slack =
        number.scale() >= 4 || number.precision() >= 7 ? number.ulp() : BigDecimal.ZERO;
    return new BigDecimal(found).subtract(number).abs().compareTo(slack) <= 0;
  }

  /** A byte may differ only as the lowest of a little-endian float, and then by one. */
  private static void assertSameBinary(String name, byte[] actual, byte[] expected) {
    assertThat(actual.length).as("the bytes of " + name).isEqualTo(expected.length);
    ByteBuffer found = ByteBuffer.wrap(actual).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer wanted = ByteBuffer.wrap(expected).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < expected.length; at++) {
      if (actual[at] != expected[at]) {
        boolean isRounding =
            at + Float.BYTES <= expected.length
                && wanted.getFloat(at) < 1e4
                && wanted.getFloat(at) > 1e-6
                && Math.abs(found.getInt(at) - wanted.getInt(at)) == 1;
        assertThat(isRounding).as(name + " differs at byte " + at).isTrue();
        at += Float.BYTES - 1;
      }
    }
  }
}
