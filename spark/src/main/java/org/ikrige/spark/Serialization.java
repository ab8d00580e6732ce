package org.ikrige.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.ikrige.IndicatorKriging;

/**
 * Java serialization. The bytes fix a builder's choices at one moment, give each reader its own
 * copy, and can be sent with any of Spark's serializers, including Kryo.
 */
final class Serialization {
  private Serialization() {}

  static byte[] toBytes(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static <T> T fromBytes(byte[] bytes, Class<T> type) {
    return fromBytes(bytes, type, builder -> {});
  }

  /** Reads a value, and passes each estimator's builder within it to {@code adapt}. */
  static <T> T fromBytes(byte[] bytes, Class<T> type, Consumer<IndicatorKriging.Builder> adapt) {
    try (ObjectInputStream in = new Adapting(bytes, adapt)) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "the driver and the executors need the same version of ikrige", e);
    }
  }

  private static final class Adapting extends ObjectInputStream {
    private final Consumer<IndicatorKriging.Builder> adapt;

    Adapting(byte[] bytes, Consumer<IndicatorKriging.Builder> adapt) throws IOException {
      super(new ByteArrayInputStream(bytes));
      this.adapt = adapt;
      enableResolveObject(true);
    }

    @Override
    protected Object resolveObject(Object value) {
      if (value instanceof IndicatorKriging.Builder builder) {
        adapt.accept(builder);
      }
      return value;
    }
  }
}
