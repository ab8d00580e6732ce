package org.ikrige.formats.table;

import java.util.List;

/** A column of text, in which each distinct label is held once. */
public final class Labels {
  private final List<String> distinct;
  private final int[] codes;

  Labels(List<String> distinct, int[] codes) {
    this.distinct = distinct;
    this.codes = codes;
  }

  /** The labels in sorted order, so that their codes do not depend on the order of the rows. */
  public List<String> distinct() {
    return distinct;
  }

  /** The place of a row's label among {@link #distinct}. */
  public int code(int row) {
    return codes[row];
  }

  /** A row's label. */
  public String label(int row) {
    return distinct.get(codes[row]);
  }
}
