package org.ikrige.formats.table;

import java.util.Set;
import org.ikrige.formats.text.Words;

/**
 * Names a column to read from a table, and says whether it has numbers or labels. The same object
 * then fetches its values from the {@link Table}.
 */
public final class Column {
  private final String name;
  private final int position;
  private final boolean numeric;
  private final Set<String> missing;
  private final boolean bounds;

  private Column(String name, int position, boolean numeric, Set<String> missing, boolean bounds) {
    this.bounds = bounds;
    this.name = name;
    this.position = position;
    this.numeric = numeric;
    this.missing = missing;
  }

  /** Numbers under a heading. */
  public static Column numbers(String name) {
    return new Column(name, 0, true, Set.of(), false);
  }

  /** Numbers at a position of a GeoEAS file. */
  public static Column numbers(int position) {
    return new Column("", position, true, Set.of(), false);
  }

  /** Labels under a heading. */
  public static Column labels(String name) {
    return new Column(name, 0, false, Set.of(), false);
  }

  /** Labels at a position of a GeoEAS file. */
  public static Column labels(int position) {
    return new Column("", position, false, Set.of(), false);
  }

  /** This column, with more words that stand for no value. */
  public Column orMissing(Set<String> words) {
    return new Column(name, position, numeric, Set.copyOf(words), bounds);
  }

  /** This column of numbers, in which a cell may also be a bound, such as {@code <0.01}. */
  public Column orBounds() {
    return new Column(name, position, numeric, missing, true);
  }

  boolean takesBounds() {
    return bounds;
  }

  /** Whether a cell's text stands for no value. */
  public boolean isMissing(String text) {
    return text.isEmpty()
        || text.equalsIgnoreCase("NA")
        || text.equalsIgnoreCase("NaN")
        || missing.contains(text);
  }

  /** The words that stand for no value, besides an empty cell, NA and NaN. */
  public Set<String> missing() {
    return missing;
  }

  /** Its heading, or empty when it is wanted by position. */
  public String name() {
    return name;
  }

  /** Its place, counted from 1, or 0 when it is wanted by name. */
  int position() {
    return position;
  }

  boolean numeric() {
    return numeric;
  }

  @Override
  public String toString() {
    return "column " + (position > 0 ? Integer.toString(position) : Words.quote(name));
  }
}
