// Assembles and solves WIDTH kriging systems in each work-item; see lanes.cl for the scratch.
//
// With C = L L^T, u = L^-1 1 and y = L^-1 i, ordinary kriging has the local mean m = u.y / u.u and
// the dual weights L^-T (y - m u). Simple kriging has m = 0.

#define PLACES ROW(0)
#define REDUCED ROW(3)
#define ONES ROW(6)
#define SIDE ROW(7)

INLINE real dot_rows(__global const real *one, __global const real *other, int rows) {
  real sum = 0;
  for (int i = 0; i < rows; i++) {
    sum += one[AT(i)] * other[AT(i)];
  }
  return sum;
}

// Adds one structure below the diagonal. The row of ones is 0 in the padding, which keeps that clear.
INLINE void add_structure(__global real *a, int rows, int shape, real sill, real exponent) {
  __global const real *u = a + REDUCED;
  __global const real *v = u + AT(ORDER);
  __global const real *w = v + AT(ORDER);
  for (int i = 1; i < rows; i++) {
    real share = sill * a[ONES + AT(i)];
    real ui = u[AT(i)];
    real vi = v[AT(i)];
    real wi = w[AT(i)];
    for (int j = 0; j < i; j++) {
      real du = u[AT(j)] - ui;
      real dv = v[AT(j)] - vi;
      real dw = w[AT(j)] - wi;
      a[ENTRY(i, j)] += share * correlation(shape, du * du + dv * dv + dw * dw, exponent);
    }
  }
}

// Fills the matrix, scaled to a unit diagonal, and returns the factor that did so. Adds to the
// extent what IS_TRUSTED takes, times the order.
INLINE real assemble(__global real *a, int rows, __global const scalar *models, const int *model,
                     real *extent) {
  for (int i = 0; i < rows; i++) {
    for (int j = 0; j < i; j++) {
      a[ENTRY(i, j)] = 0;
    }
    a[ENTRY(i, i)] = 1;
  }
  real ceiling = 0;
  real variance = 1;
  for (int s = 0; s < SLOTS; s++) {
    real slot[SLOT_SIZE];
    UNROLL for (int p = 0; p < SLOT_SIZE; p++) {
      GATHER(slot[p], models[model[lane] * MODEL_SIZE + s * SLOT_SIZE + p]);
    }
    real farthest = 0;
    for (int i = 0; i < rows; i++) {
      real squared = 0;
      UNROLL for (int axis = 0; axis < 3; axis++) {
        real reduced = slot[3 * axis] * a[PLACES + AT(i)]
            + slot[3 * axis + 1] * a[PLACES + AT(ORDER + i)]
            + slot[3 * axis + 2] * a[PLACES + AT(2 * ORDER + i)];
        a[REDUCED + AT(axis * ORDER + i)] = reduced;
        squared += reduced * reduced;
      }
      farthest = squared > farthest ? squared : farthest;
      *extent += slot[SILL] * squared;
    }
    add_structure(a, rows, SHAPE[s], slot[SILL], slot[EXPONENT]);
    if (HAS_POWER && SHAPE[s] == POWER) {
      real own = slot[SILL] * power_ceiling(farthest, slot[EXPONENT]);
      ceiling += own;
      variance += own - slot[SILL];
    }
  }
  real scale = 1 / variance;
  for (int i = 1; HAS_POWER && i < rows; i++) {
    for (int j = 0; j < i; j++) {
      a[ENTRY(i, j)] = (a[ENTRY(i, j)] + ceiling * a[ONES + AT(i)]) * scale;
    }
  }
  return scale;
}

// Factors, and estimates the trace of the inverse as ConditionLimits.java does.
INLINE real factor_and_probe(__global real *a, int rows, real order) {
  real pivots = factor(a, rows) - (rows - order);
  for (int i = 0; i < rows; i++) {
    a[SIDE + AT(i)] = scattered_sign(i) * a[ONES + AT(i)];
  }
  forward(a, rows, a + SIDE);
  real probe = dot_rows(a + SIDE, a + SIDE, rows);
  return pivots > SUSPECT_INVERSE_PIVOT * order && probe > pivots ? probe : pivots;
}

// Fewer work-items than systems bound the scratch, so each takes several in turn.
KERNEL(LANE_GROUP) solve(__global const int *plan, __global const scalar *points,
                         __global const scalar *models, __global const int *columns,
                         __global const scalar *residuals, __global scalar *weights, int indicators,
                         int ordinary, __global real *scratch) {
  __global real *a = own_scratch(scratch);
  int count = plan[SYSTEM_COUNT];
  for (int first = get_global_id(0) * WIDTH; first < count; first += get_global_size(0) * WIDTH) {
    // Spare lanes repeat the last system.
    int system[WIDTH];
    int set[WIDTH];
    int model[WIDTH];
    int samples[WIDTH];
    int ids[WIDTH];
    int rows = 0;
    EACH_LANE {
      system[lane] = min(first + lane, count - 1);
      set[lane] = SYSTEM(system[lane])[OWN_SET];
      model[lane] = SYSTEM(system[lane])[MODEL];
      samples[lane] = SET(set[lane])[SAMPLES];
      ids[lane] = SET(set[lane])[FIRST_ID];
      rows = max(rows, (samples[lane] + 3) & ~3);
    }
    real order;
    GATHER(order, samples[lane]);
    for (int i = 0; i < rows; i++) {
      a[ONES + AT(i)] = (real)i < order ? (real)1 : (real)0;
      UNROLL for (int axis = 0; axis < 3; axis++) {
        GATHER(a[PLACES + AT(axis * ORDER + i)], points[(3 * set[lane] + axis) * ORDER + i]);
      }
    }

    real extent = 0;
    real scale = assemble(a, rows, models, model, &extent);
    real trace = factor_and_probe(a, rows, order);
    real spoiler = IS_TRUSTED(trace, order, extent / order) ? (real)0 : (real)NAN;
    forward(a, rows, a + ONES);
    real ones_squared = dot_rows(a + ONES, a + ONES, rows);

    __global real *b = a + SIDE;
    for (int side = 0; side < SIDES; side++) {
      for (int i = 0; i < rows; i++) {
        GATHER(b[AT(i)], i < samples[lane]
            ? residuals[(size_t)plan[ids[lane] + i] * indicators + columns[model[lane] * SIDES + side]]
            : 0);
      }
      forward(a, rows, b);
      real mean = ordinary ? dot_rows(a + ONES, b, rows) / ones_squared : (real)0;
      for (int i = 0; i < rows; i++) {
        b[AT(i)] -= mean * a[ONES + AT(i)];
      }
      backward(a, rows, b);
      for (int i = 0; i < (rows + WIDTH - 1) / WIDTH * WIDTH; i++) {
        real weight = i < rows ? b[AT(i)] * scale : (real)0;
        SCATTER(weight, weights[(system[lane] * SIDES + side) * WEIGHTS + i]);
      }
      SCATTER(mean + spoiler, weights[(system[lane] * SIDES + side) * WEIGHTS + ORDER]);
    }
  }
}
