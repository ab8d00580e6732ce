package org.ikrige.job.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Writes maps, lists, arrays, texts and numbers as JSON that is safe within a script element. */
final class Json {
  private Json() {}

  static void write(Object value, StringBuilder out) {
    if (value instanceof Map<?, ?> map) {
      out.append('{');
      map.forEach(
          (key, entry) -> {
            write(key, out);
            write(entry, out.append(':'));
            out.append(',');
          });
      close('}', out);
    } else if (value instanceof List<?> list) {
      out.append('[');
      for (Object entry : list) {
        write(entry, out);
        out.append(',');
      }
      close(']', out);
    } else if (value instanceof double[] numbers) {
      write(Arrays.stream(numbers).boxed().toList(), out);
    } else if (value instanceof Double number) {
      out.append(
          Double.isFinite(number)
              ? new BigDecimal(number, new MathContext(9)).stripTrailingZeros()
              : "null");
    } else if (value instanceof String text) {
      quote(text, out);
    } else {
      out.append(value);
    }
  }

  private static void close(char bracket, StringBuilder out) {
    if (out.charAt(out.length() - 1) == ',') {
      out.setLength(out.length() - 1);
    }
    out.append(bracket);
  }

  private static void quote(String text, StringBuilder out) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<') {
        out.append('\\').append("u%04x".formatted((int) c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
