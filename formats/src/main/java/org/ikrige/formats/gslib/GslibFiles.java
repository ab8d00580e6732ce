package org.ikrige.formats.gslib;

import java.nio.file.Path;
import java.util.List;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.Layout;
import org.jspecify.annotations.Nullable;

/**
 * The files that a parameter file names.
 *
 * @param inputs the parameter file, and then its data files, which need not all exist
 * @param layout writes the result as the GSLIB program does
 * @param debug the debug file, or null if none is named
 */
public record GslibFiles(
    List<Path> inputs, Destination result, Layout layout, @Nullable Destination debug) {}
