package org.ikrige.formats.table;

import java.util.List;
import java.util.Set;

/** A column of text, in which each distinct label is held once. */
public final class Labels {
  static final String ERROR_ADVICE =
      "it is a spreadsheet's error; correct its formula, or list it under missing";

  private static final Set<String> ERRORS =
      Set.of(
          "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!");

  private final List<String> distinct;
  private final int[] codes;

  Labels(List<String> distinct, int[] codes) {
    this.distinct = distinct;
    this.codes = codes;
  }

  /** Whether a text is what a spreadsheet shows for a formula that failed. */
  static boolean isError(String text) {
    return ERRORS.contains(text);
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
