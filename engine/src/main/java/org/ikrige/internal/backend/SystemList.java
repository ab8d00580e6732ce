package org.ikrige.internal.backend;

import java.util.Arrays;

/** A growing list of systems, each a neighbourhood of a {@link Batch} under one model. */
public final class SystemList {
  private int[] entries = new int[256];
  private int size;

  public void add(int set, int model) {
    if (2 * size == entries.length) {
      entries = Arrays.copyOf(entries, 4 * size);
    }
    entries[2 * size] = set;
    entries[2 * size + 1] = model;
    size++;
  }

  public int size() {
    return size;
  }

  public int set(int system) {
    return entries[2 * system];
  }

  public int model(int system) {
    return entries[2 * system + 1];
  }

  public void clear() {
    size = 0;
  }
}
