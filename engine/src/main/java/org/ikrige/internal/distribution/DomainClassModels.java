package org.ikrige.internal.distribution;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.ikrige.Targets;

/**
 * The class models of all domains. The columns of a chunk are the sorted union of their thresholds.
 * Immutable.
 */
public final class DomainClassModels implements Serializable {
  private static final long serialVersionUID = 1;

  private final ClassModel general;
  private final TreeMap<Integer, ClassModel> byDomain;
  private final double[] thresholds;

  /** Takes the models of some domains, and a general one for all others. */
  public DomainClassModels(ClassModel general, Map<Integer, ClassModel> byDomain) {
    this.general = general;
    this.byDomain = new TreeMap<>(byDomain);
    DoubleStream.Builder all = DoubleStream.builder();
    for (ClassModel model : models()) {
      for (int k = 0; k < model.thresholdCount(); k++) {
        // Adding zero turns -0.0 into 0.0.
        all.add(model.threshold(k) + 0.0);
      }
    }
    thresholds = all.build().distinct().sorted().toArray();
  }

  /** Returns the general model, and then those of the domains. */
  public List<ClassModel> models() {
    List<ClassModel> models = new ArrayList<>(List.of(general));
    models.addAll(byDomain.values());
    return models;
  }

  public ClassModel general() {
    return general;
  }

  /** Returns the codes of the domains that have a model of their own. */
  public Set<Integer> domains() {
    return Collections.unmodifiableSet(byDomain.keySet());
  }

  public ClassModel inDomain(int code) {
    return byDomain.getOrDefault(code, general);
  }

  public ClassModel at(Targets targets, long target) {
    return targets.hasDomains() ? inDomain(targets.domain(target)) : general;
  }

  /** Returns a copy in which some domains have other models. */
  public DomainClassModels with(Map<Integer, ClassModel> models) {
    Map<Integer, ClassModel> all = new TreeMap<>(byDomain);
    all.putAll(models);
    return new DomainClassModels(general, all);
  }

  /** Returns a copy with no change of support, and with exact integration. */
  public DomainClassModels atPointSupport() {
    Map<Integer, ClassModel> all = new TreeMap<>(byDomain);
    all.replaceAll((code, model) -> model.atPointSupport());
    return new DomainClassModels(general.atPointSupport(), all);
  }

  /** Returns the number of columns in a chunk. */
  public int thresholdCount() {
    return thresholds.length;
  }

  /** Returns the chunk's column for each of a model's thresholds. */
  int[] columnsOf(ClassModel model) {
    int[] columns = new int[model.thresholdCount()];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = Arrays.binarySearch(thresholds, model.threshold(k) + 0.0);
    }
    return columns;
  }
}
