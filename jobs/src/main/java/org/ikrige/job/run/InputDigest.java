package org.ikrige.job.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.ikrige.formats.text.InputException;

/**
 * Tells whether some files, and some settings, are still what they were. It guards against slips,
 * and not against forgery.
 */
public final class InputDigest {
  private InputDigest() {}

  /**
   * Returns each file's length, CRC-32 and CRC-32C, which the hardware gives at the speed of
   * reading.
   */
  public static String of(List<Path> files, String settings) {
    StringJoiner digest = new StringJoiner(" ").add(settings);
    byte[] buffer = new byte[1 << 16];
    for (Path file : files) {
      if (Files.isRegularFile(file)) {
        Checksum first = new CRC32();
        Checksum second = new CRC32C();
        long length = 0;
        try (InputStream in = Files.newInputStream(file)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            first.update(buffer, 0, count);
            second.update(buffer, 0, count);
            length += count;
          }
        } catch (IOException e) {
          throw InputException.unreadable(file, e);
        }
        digest.add(
            length
                + ":"
                + HexFormat.of().toHexDigits(first.getValue() << Integer.SIZE | second.getValue()));
      }
    }
    return digest.toString();
  }

  /** Returns whether a file was written or replaced since a time, in milliseconds of the epoch. */
  static boolean hasChanged(Path file, long since) {
    long changed;
    try {
      // Unlike the time of writing, this one also moves when an older file is put in its place.
      changed = ((FileTime) Files.getAttribute(file, "unix:ctime")).toMillis();
    } catch (IOException | UnsupportedOperationException e) {
      changed = file.toFile().lastModified();
    }
    return changed > since && changed <= System.currentTimeMillis();
  }
}
