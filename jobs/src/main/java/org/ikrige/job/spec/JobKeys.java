package org.ikrige.job.spec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Every key that a job may have. */
final class JobKeys {
  /** The sections, in the order in which they are written. */
  static final List<String> SECTIONS =
      words(
          "samples declustering soft intervals proportions indicators targets search kriging fit curves model coregionalization transitions simulation distribution support output summary tonnage localisation scores domains");

  /** What {@code [domains.LABEL]} may hold, in the order in which it is written. */
  static final List<String> OF_DOMAIN =
      words(
          "density soft_boundary declustering indicators search kriging fit model coregionalization transitions distribution support");

  /** Each line is the path of a table, a colon, and its keys. */
  private static final String TABLES =
      """
      samples: file sheet x y z value missing hole weight domain
      declustering: cell anisotropy sizes steps goal offsets enabled
      soft: file sheet x y z missing columns domain calibration calibration_distance
      intervals: file sheet x y z missing lower upper domain
      proportions: file sheet x y z missing columns in_order
      indicators: thresholds categories global count extra_quantiles metal_classes include
      targets: grid file sheet x y z value missing leave_out domain active density in_order size discretisation
      targets.grid: count first spacing
      search: radii angles min max per_octant per_hole max_soft all
      kriging: type method correction
      fit: nugget structures angles isotropic cap_nugget sills directions min_samples
      fit.structures: shape sill sills ranges
      fit.directions: lag count azimuth dip tolerance bandwidth down_hole centred
      curves: directions cross map
      curves.directions: lag count azimuth dip tolerance bandwidth down_hole centred
      curves.map: cell half
      model: nugget structures
      model.structures: shape sill ranges angles exponent
      coregionalization: nugget structures
      coregionalization.structures: shape ranges angles sills
      transitions: model proportions lengths rates angles background preferences symmetric structures
      transitions.structures: shape sill range
      simulation: realizations first seed max_nodes multiple_grids move_samples share_path steer
      distribution: bounds lower_tail classes upper_tail integration count seed
      distribution.lower_tail: model exponent
      distribution.classes: model exponent
      distribution.upper_tail: model exponent
      support: method ratio block_size panel_size model
      support.model: nugget structures
      support.model.structures: shape sill ranges angles exponent
      output: file statistics quantiles intervals cutoffs proportions epsg
      summary: file nodes_per_block each statistics quantiles intervals cutoffs epsg
      tonnage: file cutoffs
      localisation: file blocks_per_panel ranking epsg
      localisation.ranking: file sheet x y z value missing in_order
      scores: file
      """;

  private static final Map<String, List<String>> KEYS = new HashMap<>();

  static {
    for (String table : TABLES.lines().toList()) {
      int colon = table.indexOf(':');
      KEYS.put(table.substring(0, colon), words(table.substring(colon + 2)));
    }
  }

  private JobKeys() {}

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /** Refuses unknown keys in the tables within a section. The readers check the values. */
  static void checkWithin(Section section, String path) {
    for (String key : section.keys()) {
      List<String> known = KEYS.get(path + key);
      Object value = section.value(key);
      boolean holdsTables =
          value instanceof Section
              || (value instanceof List<?> list
                  && list.stream().allMatch(Section.class::isInstance));
      if (known != null && holdsTables) {
        for (Section inner : section.oneOrMore(key)) {
          checkWithin(inner.allowing(known), path + key + ".");
        }
      }
    }
  }
}
