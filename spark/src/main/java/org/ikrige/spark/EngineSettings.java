package org.ikrige.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.resource.ResourceInformation;
import org.apache.spark.sql.SparkSession;
import org.ikrige.Backend;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Device;
import org.ikrige.Form;
import org.ikrige.IndicatorKriging;
import org.ikrige.Precision;
import org.ikrige.formats.text.Words;
import org.ikrige.job.product.EngineOptions;
import org.jspecify.annotations.Nullable;

/** The settings {@code spark.ikrige.*}. Null stands for one that is not set. */
record EngineSettings(
    @Nullable Backend backend, @Nullable Precision precision, @Nullable List<Integer> devices)
    implements Serializable {
  static final String BACKEND = "spark.ikrige.backend";
  static final String PRECISION = "spark.ikrige.precision";
  static final String DEVICES = "spark.ikrige.devices";

  static EngineSettings of(SparkSession spark) {
    return of(key -> spark.conf().get(key, ""));
  }

  static EngineSettings of(SparkConf configuration) {
    return of(key -> configuration.get(key, ""));
  }

  /** Takes a lookup that gives an empty text for a key that is not set. */
  static EngineSettings of(UnaryOperator<String> settings) {
    return new EngineSettings(
        choice(BACKEND, settings.apply(BACKEND), Backend.values()),
        choice(PRECISION, settings.apply(PRECISION), Precision.values()),
        numbers(settings.apply(DEVICES)));
  }

  private static <E extends Enum<E>> @Nullable E choice(String key, String text, E[] choices) {
    if (text.isBlank()) {
      return null;
    }
    for (E choice : choices) {
      if (word(choice).equalsIgnoreCase(text.strip())) {
        return choice;
      }
    }
    List<String> words = Arrays.stream(choices).map(EngineSettings::word).toList();
    throw new IllegalArgumentException(
        key + " is \"" + text + "\"; use one of " + String.join(", ", words));
  }

  private static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  private static @Nullable List<Integer> numbers(String text) {
    if (text.isBlank()) {
      return null;
    }
    try {
      return Arrays.stream(text.split(",", -1)).map(String::strip).map(Integer::valueOf).toList();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          DEVICES + " is \"" + text + "\"; give the devices' numbers, with commas between", e);
    }
  }

  /** The driver only checks and plans, and need not have the executors' hardware. */
  static void forDriver(IndicatorKriging.Builder builder) {
    builder.backend(Backend.AUTO).devices();
  }

  /** Returns the settings of the running task, with the GPUs that Spark has assigned to it. */
  EngineSettings forTask() {
    ResourceInformation gpus = TaskContext.get().resourcesJMap().get("gpu");
    return withGpus(gpus == null ? List.of() : List.of(gpus.addresses()), Device::all);
  }

  /**
   * Returns the settings with some GPUs as their devices, if they choose OpenCL and name no
   * devices.
   *
   * @param addresses Spark's, which count only GPUs, whereas OpenCL's numbers count all devices
   */
  EngineSettings withGpus(List<String> addresses, Supplier<List<Device>> installed) {
    if (backend != Backend.OPENCL || devices != null || addresses.isEmpty()) {
      return this;
    }
    List<Device> gpus =
        installed.get().stream().filter(device -> device.kind() == Device.Kind.GPU).toList();
    List<Integer> numbers = new ArrayList<>();
    // A task that gets a share of a GPU may be given its address more than once.
    for (String address : addresses.stream().distinct().toList()) {
      if (!address.matches("[0-9]{1,6}") || Integer.parseInt(address) >= gpus.size()) {
        throw new BackendUnavailableException(
            "Spark assigned the GPU "
                + Words.quote(address)
                + ", but OpenCL lists "
                + Words.count(gpus.size(), "GPU")
                + ", counted from 0; set "
                + DEVICES);
      }
      numbers.add(gpus.get(Integer.parseInt(address)).number());
    }
    return new EngineSettings(backend, precision, List.copyOf(numbers));
  }

  /** Returns the options of a job's engine. */
  EngineOptions options(int threads) {
    return new EngineOptions(
        backend == null ? Backend.AUTO : backend,
        devices == null ? List.of() : devices,
        precision == null ? Precision.DOUBLE : precision,
        Form.AUTO,
        true,
        Set.of(),
        threads);
  }

  /** Overrides a builder's choices with those that are set. */
  void applyTo(IndicatorKriging.Builder builder, int threads) {
    builder.threads(threads);
    if (backend != null) {
      builder.backend(backend);
    }
    if (precision != null) {
      builder.precision(precision);
    }
    if (devices != null) {
      builder.devices(devices.stream().mapToInt(Integer::intValue).toArray());
    }
  }
}
