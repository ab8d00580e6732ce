package org.ikrige.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The targets or realizations {@code [from, to)} that one task computes. */
record Partition(long from, long to) implements Serializable {
  /** Returns the targets or realizations in some partitions. */
  static long total(List<Partition> partitions) {
    return partitions.stream().mapToLong(partition -> partition.to - partition.from).sum();
  }

  /** Returns the name of its files, without an extension. Names sort as the partitions do. */
  String fileName() {
    return String.format(Locale.ROOT, "part-%015d-%015d", from, to);
  }

  /** Returns the partition of a file's name, with or without an extension. */
  static Optional<Partition> ofFile(String name) {
    if (!name.matches("part-[0-9]{15,18}-[0-9]{15,18}(\\..*)?")) {
      return Optional.empty();
    }
    String[] words = name.split("[-.]", -1);
    return Optional.of(new Partition(Long.parseLong(words[1]), Long.parseLong(words[2])));
  }
}
