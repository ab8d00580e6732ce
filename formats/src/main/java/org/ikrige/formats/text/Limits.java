package org.ikrige.formats.text;

/** Limits on the size of inputs. {@code docs/files.md} lists each in its table. */
public final class Limits {
  /** Characters in a line, in a row that spans lines, or in a workbook's cell. */
  public static final int LINE = 1 << 20;

  /** Characters in a job or a parameter file, and bytes from a pipe. */
  public static final int SETTINGS = 1 << 22;

  /** Columns in a table; a spreadsheet has 16,384. */
  public static final int COLUMNS = 20_000;

  /** Rows of a table that is held in memory. */
  public static final int ROWS = 1 << 30;

  /** Rows above a table's header. */
  public static final int TITLE_ROWS = 200;

  /** Thresholds or categories. */
  public static final int INDICATORS = 1000;

  /** Neighbours of one kind in a search. Their matrix alone takes 800 MB. */
  public static final int NEIGHBOURS = 10_000;

  /** Nested structures in a model. */
  public static final int STRUCTURES = 100;

  /** Brackets within brackets in a job, or parts of a dotted key. */
  public static final int DEPTH = 32;

  /** Entries of one list in a job. The parser takes about a kilobyte for each. */
  public static final int LIST = 10_000;

  /** Bytes that a workbook unpacks to. */
  public static final long UNPACKED = 1L << 32;

  /** How many times its own size a workbook unpacks to; sheets of data stay below 50. */
  public static final int PACKING = 200;

  private Limits() {}

  /**
   * The message for a count beyond its limit: "1,200 thresholds are more than the limit of 1,000".
   */
  public static String passed(long count, String nouns, long limit) {
    return Words.grouped(count)
        + " "
        + nouns
        + " are more than the limit of "
        + Words.grouped(limit);
  }
}
