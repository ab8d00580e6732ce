package org.ikrige.internal.run;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.ikrige.Chunk;
import org.ikrige.Monitor;

/**
 * Where the chunks of a run go.
 *
 * @param prepare called on the workers
 * @param completed receives each chunk's counts, just before the chunk is delivered
 * @param progress receives the end of each chunk, just after it is delivered
 * @param monitor is only asked whether the run is cancelled
 */
record Delivery<T>(
    Function<? super Chunk, ? extends T> prepare,
    Consumer<RunCounts> completed,
    Consumer<? super T> deliver,
    LongConsumer progress,
    Monitor monitor) {}
