package org.ikrige.job.run;

/**
 * What the user asks of checkpoints.
 *
 * @param seconds the time between two, or 0 for none
 * @param settings whatever changes the result and is in no input file
 * @param readAt when the reading of the inputs began, in milliseconds of the epoch
 */
public record CheckpointOptions(boolean resume, double seconds, String settings, long readAt) {}
