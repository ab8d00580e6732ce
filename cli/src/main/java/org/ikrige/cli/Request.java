package org.ikrige.cli;

import java.nio.file.Path;
import org.ikrige.Backend;

/** What the command line asks for. */
record Request(Command command, Path file, Backend backend, int threads, boolean quiet) {}
