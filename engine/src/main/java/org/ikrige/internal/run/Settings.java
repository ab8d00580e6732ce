package org.ikrige.internal.run;

import java.util.List;
import java.util.concurrent.Executor;
import org.ikrige.Backend;
import org.ikrige.Correction;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.Search;
import org.ikrige.internal.backend.Strategy;
import org.ikrige.internal.search.Trend;
import org.jspecify.annotations.Nullable;

/**
 * The builder's choices, already checked.
 *
 * @param devices the numbers of OpenCL devices, or none for the best one
 * @param warnings about choices that are accepted but doubtful, for the report of every run
 */
public record Settings(
    Indicators indicators,
    Continuity continuity,
    @Nullable Trend trend,
    List<Search> searches,
    KrigingType type,
    Correction correction,
    Backend backend,
    List<Integer> devices,
    Strategy strategy,
    int threads,
    @Nullable Executor executor,
    List<String> warnings) {}
