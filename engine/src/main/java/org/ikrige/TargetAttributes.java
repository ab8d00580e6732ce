package org.ikrige;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What grids and lists of points can both carry: a mask, domains, and a panel about each place. The
 * mask and the domains may each cover only a range of the targets, and the others are then
 * inactive.
 */
final class TargetAttributes implements Serializable {
  private static final long serialVersionUID = 1;

  static final TargetAttributes NONE = new TargetAttributes(null, null, null);

  private record Mask(long first, int length, BitSet active) implements Serializable {
    boolean isActive(long target) {
      return target >= first && target - first < length && active.get((int) (target - first));
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record DomainCodes(long first, int[] codes, boolean coverAll) implements Serializable {
    boolean cover(long target) {
      return target >= first && target - first < codes.length;
    }
  }

  private final @Nullable Mask mask;
  private final @Nullable DomainCodes domains;
  private final @Nullable Block panel;

  private TargetAttributes(
      @Nullable Mask mask, @Nullable DomainCodes domains, @Nullable Block panel) {
    this.mask = mask;
    this.domains = domains;
    this.panel = panel;
  }

  TargetAttributes masked(Targets owner, boolean[] flags) {
    requireOneEach(owner, flags.length, "the mask");
    return masked(owner, 0, flags);
  }

  TargetAttributes masked(Targets owner, long first, boolean[] flags) {
    requireWithin(owner, first, flags.length, "the mask");
    BitSet bits = new BitSet(flags.length);
    for (int i = 0; i < flags.length; i++) {
      bits.set(i, flags[i]);
    }
    return new TargetAttributes(new Mask(first, flags.length, bits), domains, panel);
  }

  TargetAttributes inDomains(Targets owner, int[] codes) {
    requireOneEach(owner, codes.length, "the list of domains");
    return inDomains(owner, 0, codes);
  }

  TargetAttributes inDomains(Targets owner, long first, int[] codes) {
    requireWithin(owner, first, codes.length, "the list of domains");
    return new TargetAttributes(
        mask, new DomainCodes(first, codes.clone(), codes.length == owner.size()), panel);
  }

  TargetAttributes asPanels(Targets owner, Block block) {
    Require.that(
        block.dimensions() == owner.dimensions(),
        "the panel is "
            + block.dimensions()
            + "D, but the targets are "
            + owner.dimensions()
            + "D");
    return new TargetAttributes(mask, domains, block);
  }

  private static void requireOneEach(Targets owner, int length, String name) {
    Require.that(
        length == owner.size(), name + " has " + length + " entries, but needs " + owner.size());
  }

  private static void requireWithin(Targets owner, long first, int length, String name) {
    Require.that(
        first >= 0 && first <= owner.size() - length,
        name
            + " has "
            + length
            + " entries from node "
            + first
            + ", but the nodes run from 0 to "
            + (owner.size() - 1));
  }

  boolean isMasked() {
    return mask != null || (domains != null && !domains.coverAll());
  }

  boolean isActive(long target) {
    return (mask == null || mask.isActive(target)) && (domains == null || domains.cover(target));
  }

  boolean hasDomains() {
    return domains != null;
  }

  int domain(long target) {
    if (domains == null) {
      throw new IllegalStateException("these places have no domains");
    }
    return domains.cover(target) ? domains.codes()[(int) (target - domains.first())] : -1;
  }

  Optional<Block> panel() {
    return Optional.ofNullable(panel);
  }
}
