package org.ikrige.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitionCountTest {
  @ParameterizedTest
  @CsvSource({
    "master=spark://h, 2, 1, 6",
    "master=spark://h, 40, 1, 120",
    "master=spark://h cores.max=16, 2, 1, 48",
    "master=spark://h cores.max=16 task.cpus=4, 2, 1, 12",
    "master=spark://h cores.max=16 default.parallelism=5, 5, 1, 15",
    "master=spark://h cores.max=16, 2, 1e9, 250",
    "master=spark://h task.cpus=8, 2, 1, 3",
    "master=yarn executor.instances=4 executor.cores=4, 2, 1, 48",
    "master=yarn executor.cores=2 dynamicAllocation.maxExecutors=50, 2, 1, 6",
    "master=yarn executor.cores=2 dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=50, 2, 1, 300",
    "master=yarn dynamicAllocation.enabled=true dynamicAllocation.minExecutors=8 dynamicAllocation.maxExecutors=2147483647, 2, 1, 24",
    "master=local[2] executor.instances=100, 2, 1, 6",
    "master=local[2], 2, 1e15, 100000"
  })
  void thereAreThreeForEachTaskSlotOrOneForFourMillionRows(
      String settings, int registeredCores, double rows, int expected) {
    SparkConf configuration = new SparkConf(false);
    for (String setting : settings.split(" ")) {
      configuration.set("spark." + setting.split("=")[0], setting.split("=")[1]);
    }
    assertThat(PartitionCount.of(configuration, registeredCores, rows)).isEqualTo(expected);
  }
}
