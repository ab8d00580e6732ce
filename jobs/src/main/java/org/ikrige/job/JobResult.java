package org.ikrige.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.job.run.MemoryExecutor;

/** The tables and the messages of a job that has run. */
public final class JobResult {
  private final Map<String, ResultTable> tables = new LinkedHashMap<>();
  private final List<String> summary;
  private final List<String> warnings;
  private final String plan;

  JobResult(
      Map<String, MemoryExecutor.Columns> tables,
      List<String> summary,
      List<String> warnings,
      String plan) {
    tables.forEach(
        (name, table) -> this.tables.put(name, new ResultTable(table.schema(), table.columns())));
    this.summary = List.copyOf(summary);
    this.warnings = List.copyOf(warnings);
    this.plan = plan.stripLeading();
  }

  /**
   * Returns the names of the tables. {@code result} holds the estimates or the realizations. The
   * others follow the job's sections: {@code tonnage}, {@code localisation}, {@code scores}, and
   * {@code summary-1} and so on.
   */
  public List<String> tableNames() {
    return List.copyOf(tables.keySet());
  }

  /** Returns a table, with the columns that its CSV file would have. */
  public ResultTable table(String name) {
    ResultTable table = tables.get(name);
    if (table == null) {
      throw new IllegalArgumentException(
          "there is no table " + name + "; the tables are " + tableNames());
    }
    return table;
  }

  /** Returns the lines that {@code ikrige run} would print: what was chosen, and what was done. */
  public List<String> summary() {
    return summary;
  }

  /** Returns what the user should know about the data and the run. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns the job as TOML with every choice written in, which repeats the run without fitting.
   */
  public String plan() {
    return plan;
  }
}
