/** The service interface of a back end, and the data that crosses it. */
@NullMarked
package org.ikrige.internal.backend;

import org.jspecify.annotations.NullMarked;
