package org.ikrige.benchmarks.peers;

import java.util.List;
import java.util.Locale;
import org.ikrige.benchmarks.Tables;

/** The ratios as SVG bars on a logarithmic axis from 1 to 10,000. */
final class Chart {
  private static final int LABELS = 350;
  private static final int DECADE = 100;
  private static final int ROW = 22;
  private static final int TOP = 50;

  private Chart() {}

  static String of(List<Comparison> comparisons) {
    int bottom = TOP + ROW * comparisons.size();
    StringBuilder svg = new StringBuilder();
    svg.append(
        line(
            "<svg xmlns='http://www.w3.org/2000/svg' width='790' height='%d' font-size='13'"
                + " font-family='sans-serif'><rect width='100%%' height='100%%' fill='white'/>",
            bottom + 10));
    svg.append(text(LABELS, 18, "start", "How many times faster ikrige is"));
    for (int decade = 0; decade <= 4; decade++) {
      int x = LABELS + DECADE * decade;
      svg.append(line("<path d='M%d %dV%d' stroke='#ddd'/>", x, TOP - 4, bottom));
      svg.append(text(x, TOP - 9, "middle", Tables.rounded(Math.pow(10, decade))));
    }
    int y = TOP;
    for (Comparison c : comparisons) {
      int length = (int) Math.max(0, DECADE * Math.log10(c.ratio()));
      svg.append(text(LABELS - 8, y + 14, "end", c.workload() + ": " + c.peer()));
      svg.append(
          line("<path d='M%d %dh%dv16H%dz' fill='#31688e'/>", LABELS, y + 2, length, LABELS));
      svg.append(text(LABELS + length + 5, y + 14, "start", Tables.rounded(c.ratio())));
      y += ROW;
    }
    return svg.append("</svg>\n").toString();
  }

  private static String text(int x, int y, String anchor, String words) {
    String escaped = words.replace("&", "&amp;").replace("<", "&lt;");
    return line("<text x='%d' y='%d' text-anchor='%s'>%s</text>", x, y, anchor, escaped);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String line(String format, Object... values) {
    return String.format(Locale.ROOT, format, values) + "\n";
  }
}
