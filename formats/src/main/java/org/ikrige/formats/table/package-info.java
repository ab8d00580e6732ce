/** Delimited and GeoEAS tables, read into primitive columns. */
@NullMarked
package org.ikrige.formats.table;

import org.jspecify.annotations.NullMarked;
