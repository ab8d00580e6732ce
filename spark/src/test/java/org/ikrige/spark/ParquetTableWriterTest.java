package org.ikrige.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.output.TableSchema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetTableWriterTest {
  private static final int ROWS = 900_001;
  private static final int BATCH = 25_013;
  private static final List<String> LABELS = List.of("sand", "Öl", "clay", "unused");

  /** Has pages with no nulls, some nulls and only nulls. */
  private static double grade(long row) {
    boolean isNull = (row >= 40_000 && row < 90_000) || (row > 800_000 && row % 3 == 0);
    return isNull ? (row % 2 == 0 ? Double.NaN : Double.NEGATIVE_INFINITY) : Math.sin((double) row);
  }

  @Test
  void sparkReadsAndFiltersSeveralRowGroups(@TempDir File folder) throws IOException {
    Grid line = Targets.grid(new int[] {ROWS}, new double[] {-5}, new double[] {0.5});
    List<Field> fields =
        List.of(
            Field.of("grade", Field.Style.EXACT),
            Field.of("count", Field.Style.COUNT),
            Field.labelled("rock", LABELS));
    Path path = new Path(new File(folder, "part.parquet").toURI());
    Configuration hadoop = new Configuration();
    FileSystem files = RunFolder.fileSystem(path, hadoop);
    try (ParquetTableWriter writer =
        new ParquetTableWriter(
            files, path, new TableSchema(fields, line, ROWS), CompressionCodecName.SNAPPY)) {
      for (int first = 0; first < ROWS; first += BATCH) {
        double[][] values = new double[3][Math.min(BATCH, ROWS - first)];
        for (int i = 0; i < values[0].length; i++) {
          values[0][i] = grade(first + i);
          values[1][i] = Double.isFinite(values[0][i]) ? -(first + i) : Double.NaN;
          values[2][i] = Double.isFinite(values[0][i]) ? (first + i) / 1000 % 3 : Double.NaN;
        }
        writer.write(new ColumnBatch(first, line, first, null, values));
      }
      writer.finish();
    }

    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(path, hadoop))) {
      assertThat(reader.getRowGroups())
          .hasSize(2)
          .allMatch(group -> group.getTotalByteSize() <= 32 << 20);
      BlockMetaData last = reader.getRowGroups().get(1);
      assertThat(last.getColumns().get(0).getStatistics().genericGetMax()).isEqualTo(ROWS - 1L);
    }
    Dataset<Row> table = LocalSpark.session().read().parquet(path.toString());
    String isNull = "(index between 40000 and 89999 or index > 800000 and index % 3 = 0)";
    assertThat(
            table
                .where(
                    "x = -5 + index / 2 and if("
                        + isNull
                        + ", grade is null and count is null and rock is null,"
                        + " abs(grade - sin(index)) < 1e-15 and count = -index"
                        + " and rock = array('sand', 'Öl', 'clay')[int(index div 1000 % 3)])")
                .count())
        .isEqualTo(ROWS);
    // Spark skips pages by their statistics, so wrong ones would lose rows here.
    assertThat(table.where("grade > 0.999999").count())
        .isEqualTo(IntStream.range(0, ROWS).filter(row -> grade(row) > 0.999999).count());
    assertThat(table.where("rock is null").count()).isEqualTo(50_000 + 33_334);
    assertThat(table.where("rock = 'Öl' and count > -3000").count()).isEqualTo(1000);
  }
}
