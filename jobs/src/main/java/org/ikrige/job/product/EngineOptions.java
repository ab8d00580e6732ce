package org.ikrige.job.product;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.ikrige.Backend;
import org.ikrige.Form;
import org.ikrige.IndicatorKriging;
import org.ikrige.Precision;
import org.ikrige.Sharing;

/**
 * The choices that belong to the machine, and not to the job.
 *
 * @param devices the numbers of OpenCL devices, or none for the best one
 */
public record EngineOptions(
    Backend backend,
    List<Integer> devices,
    Precision precision,
    Form form,
    boolean reuse,
    Set<Sharing> unshared,
    int threads)
    implements Serializable {
  /** The defaults, with a back end, a precision and a number of threads. */
  public static EngineOptions of(Backend backend, Precision precision, int threads) {
    return new EngineOptions(backend, List.of(), precision, Form.AUTO, true, Set.of(), threads);
  }

  IndicatorKriging.Builder applyTo(IndicatorKriging.Builder kriging) {
    return kriging
        .backend(backend)
        .devices(devices.stream().mapToInt(Integer::intValue).toArray())
        .precision(precision)
        .form(form)
        .reuse(reuse)
        .withoutSharing(unshared.toArray(new Sharing[0]))
        .threads(threads);
  }
}
