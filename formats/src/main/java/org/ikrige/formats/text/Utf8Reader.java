package org.ikrige.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Reads UTF-8, and any stray byte in it as Windows-1252, as in a file that two programs wrote. */
final class Utf8Reader extends Reader {
  private final InputStream in;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 14).flip();
  private boolean ended;
  private long taken;
  private long invalidBytes;

  /** Needs room for two characters at each read. */
  Utf8Reader(InputStream in) {
    this.in = in;
  }

  /** Whether a stream is valid UTF-8, or has fewer invalid bytes than UTF-8 continuation bytes. */
  static boolean isMostlyUtf8(InputStream in) throws IOException {
    try (Utf8Reader reader = new Utf8Reader(in)) {
      char[] chunk = new char[8192];
      long characters = 0;
      for (int read = 0; read >= 0; read = reader.read(chunk)) {
        characters += read;
      }
      return reader.invalidBytes == 0 || reader.invalidBytes < reader.taken - characters;
    }
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    CharBuffer out = CharBuffer.wrap(into, offset, length);
    while (out.hasRemaining()) {
      CoderResult result = decoder.decode(bytes, out, ended);
      if (result.isError() && out.hasRemaining()) {
        out.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
        invalidBytes++;
      } else if (result.isUnderflow() && !ended) {
        refill();
      } else {
        break;
      }
    }
    return out.position() > offset ? out.position() - offset : -1;
  }

  private void refill() throws IOException {
    bytes.compact();
    int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = read < 0;
    taken += Math.max(0, read);
    bytes.position(bytes.position() + Math.max(0, read)).flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
