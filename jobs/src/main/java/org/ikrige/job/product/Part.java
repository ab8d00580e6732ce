package org.ikrige.job.product;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * What one product keeps of one batch. As bytes it is the name, the length, the contents and their
 * CRC-32C.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Part(String product, byte[] bytes) {
  /** Returns numbers as the contents of a part. */
  public static byte[] encode(double... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
    bytes.asDoubleBuffer().put(numbers);
    return bytes.array();
  }

  /** Returns the numbers in the contents of a part. */
  public static double[] decode(byte[] bytes) {
    double[] numbers = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(numbers);
    return numbers;
  }

  /** Writes this part. */
  public void write(DataOutputStream out) throws IOException {
    out.writeUTF(product);
    out.writeInt(bytes.length);
    out.write(bytes);
    out.writeInt(checksum());
  }

  /**
   * Reads all the parts in so many bytes.
   *
   * @throws IOException also if they are damaged
   */
  public static void readAll(InputStream source, long length, Consumer<Part> parts)
      throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(source));
    for (long left = length; left > 0; ) {
      String product = in.readUTF();
      int size = in.readInt();
      left -= (long) Short.BYTES + product.length() + 2 * Integer.BYTES + size;
      Part part = size < 0 || left < 0 ? null : new Part(product, in.readNBytes(size));
      if (part == null || in.readInt() != part.checksum()) {
        throw new IOException("it is damaged");
      }
      parts.accept(part);
    }
  }

  private int checksum() {
    CRC32C sum = new CRC32C();
    sum.update(product.getBytes(UTF_8));
    sum.update(bytes);
    return (int) sum.getValue();
  }
}
