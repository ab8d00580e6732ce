package org.ikrige.internal.distribution;

import java.util.Arrays;
import java.util.concurrent.CancellationException;

/**
 * Gives each class an exact number of cells, with the greatest sum of the chosen probabilities.
 *
 * <p>It starts from each cell's likeliest class. Then one cell's worth at a time flows from a class
 * that has too many to one that has too few, along the chain of moves that costs least. That is the
 * successive shortest path method, on a graph whose nodes are the classes.
 */
public final class ProportionBalancer {
  private final double[][] probabilities;
  private final int[] classes;
  private final int count;
  private final int[] excess;

  /**
   * {@code [from][to]}: cells by the cost of that move. One that has left stays until it surfaces.
   */
  private final Moves[][] moves;

  /** Added to the costs so that none is negative. */
  private final double[] potentials;

  private ProportionBalancer(double[][] probabilities, int[] classes, double[] proportions) {
    this.probabilities = probabilities;
    this.classes = classes;
    count = probabilities.length;
    excess = new int[count];
    potentials = new double[count];
    moves = new Moves[count][count];
    for (int pair = 0; pair < count * count; pair++) {
      moves[pair / count][pair % count] = new Moves(pair / count, pair % count);
    }
    int cells = 0;
    for (int cell = 0; cell < classes.length; cell++) {
      if (classes[cell] >= 0) {
        assign(cell, classes[cell]);
        cells++;
      }
    }
    takeQuotas(proportions, cells);
  }

  /**
   * Changes the classes in place.
   *
   * @param probabilities {@code [class][cell]}
   * @param classes each cell's likeliest class, or -1 to leave it out
   * @param proportions with a sum of 1
   */
  public static void balance(double[][] probabilities, int[] classes, double[] proportions) {
    ProportionBalancer balancing = new ProportionBalancer(probabilities, classes, proportions);
    while (balancing.moveOne()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the classification was cancelled");
      }
    }
  }

  /** Rounds each share down, and gives the cells that are left to the largest remainders. */
  private void takeQuotas(double[] proportions, int cells) {
    double[] remainders = new double[count];
    int left = cells;
    for (int k = 0; k < count; k++) {
      int whole = (int) (proportions[k] * cells);
      remainders[k] = proportions[k] * cells - whole;
      excess[k] -= whole;
      left -= whole;
    }
    for (; left > 0; left--) {
      int best = 0;
      for (int k = 1; k < count; k++) {
        best = remainders[k] > remainders[best] ? k : best;
      }
      remainders[best] = -1;
      excess[best]--;
    }
  }

  private void assign(int cell, int to) {
    classes[cell] = to;
    excess[to]++;
    for (int other = 0; other < count; other++) {
      if (other != to) {
        moves[to][other].add(cell);
      }
    }
  }

  /** Dijkstra's search from every class that has too many. Returns false when there is none. */
  private boolean moveOne() {
    double[] costs = new double[count];
    int[] cellInto = new int[count];
    boolean[] settled = new boolean[count];
    for (int k = 0; k < count; k++) {
      costs[k] = excess[k] > 0 ? 0 : Double.POSITIVE_INFINITY;
      cellInto[k] = -1;
    }
    int from = cheapest(costs, settled);
    if (excess[from] <= 0) {
      return false;
    }
    for (; excess[from] >= 0; from = cheapest(costs, settled)) {
      settled[from] = true;
      for (int to = 0; to < count; to++) {
        int cell = settled[to] || excess[to] > 0 ? -1 : moves[from][to].cheapest();
        double cost =
            cell < 0
                ? costs[to]
                : costs[from] + moves[from][to].cost(cell) + potentials[from] - potentials[to];
        if (cost < costs[to]) {
          costs[to] = cost;
          cellInto[to] = cell;
        }
      }
    }
    for (int k = 0; k < count; k++) {
      potentials[k] += Math.min(costs[k], costs[from]);
    }
    for (int to = from; cellInto[to] >= 0; ) {
      int source = classes[cellInto[to]];
      excess[source]--;
      assign(cellInto[to], to);
      to = source;
    }
    return true;
  }

  private int cheapest(double[] costs, boolean[] settled) {
    int best = -1;
    for (int k = 0; k < count; k++) {
      best = !settled[k] && (best < 0 || costs[k] < costs[best]) ? k : best;
    }
    return best;
  }

  /** A binary heap of cells. */
  private final class Moves {
    private final int from;
    private final int to;
    private int[] heap = new int[0];
    private int size;

    Moves(int from, int to) {
      this.from = from;
      this.to = to;
    }

    double cost(int cell) {
      return probabilities[from][cell] - probabilities[to][cell];
    }

    void add(int cell) {
      heap = size < heap.length ? heap : Arrays.copyOf(heap, size + size / 2 + 16);
      int at = size++;
      for (; at > 0 && cost(heap[(at - 1) / 2]) > cost(cell); at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
      }
      heap[at] = cell;
    }

    /** Returns -1 when the class has no cell. */
    int cheapest() {
      while (size > 0 && classes[heap[0]] != from) {
        int cell = heap[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
          child += child + 1 < size && cost(heap[child + 1]) < cost(heap[child]) ? 1 : 0;
          if (cost(heap[child]) >= cost(cell)) {
            break;
          }
          heap[at] = heap[child];
          at = child;
        }
        heap[at] = cell;
      }
      return size > 0 ? heap[0] : -1;
    }
  }
}
