package org.ikrige.formats.output;

import java.io.File;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.ikrige.formats.text.FileNames;
import org.ikrige.formats.text.InputException;

/** Refuses outputs that will not fit on their disks. */
public final class DiskSpaceCheck {
  /** Less than gzip usually leaves of a result, since a wrong refusal is the greater harm. */
  private static final double COMPRESSED = 0.125;

  /** The bytes that are still needed, by the size of the disk, which stands for the disk. */
  private final Map<Long, Double> needed = new HashMap<>();

  /**
   * Counts what is still to be written of an output.
   *
   * @throws InputException if it does not fit beside those before it
   */
  public void claim(Destination destination, double bytes) {
    File folder = destination.real().toFile().getParentFile();
    long disk = destination.isDevice() || folder == null ? 0 : folder.getTotalSpace();
    if (disk == 0) {
      return;
    }
    double own = bytes * (FileNames.isGzip(destination.path()) ? COMPRESSED : 1);
    double total = needed.merge(disk, own, Double::sum);
    long free = Objects.requireNonNull(folder).getUsableSpace();
    if (total > (double) free) {
      throw new InputException(
          destination.path(),
          "the outputs need about "
              + size(total)
              + ", but the disk has "
              + size((double) free)
              + " free; make room, write less, or add --ignore-space to try anyway");
    }
  }

  private static String size(double bytes) {
    int power = (int) Math.max(1, Math.min(5, Math.log10(Math.max(1, bytes)) / 3));
    return TextBuffer.rounded(bytes / Math.pow(1000, power), 1)
        + " "
        + "kMGTP".charAt(power - 1)
        + "B";
  }
}
