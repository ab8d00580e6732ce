// What both kriging solvers share, with the kernels that run before and after them.
//
//   plan     a launch's indexes; see LaunchPlan.java
//   points   [set][axis][ORDER]: places from the set's first sample, padded with 0
//   models   [model][SLOTS slots, then SIDES known means], each model 1 at zero lag
//   columns  [model][side]: the indicator's column in "residuals"
//   residuals [sample][INDICATORS]: indicators less their known means
//   weights  [system][side][ORDER dual weights, then the mean]; NaN means that it failed

#define MODEL_SIZE (SLOTS * SLOT_SIZE + SIDES)
#define WEIGHTS (ORDER + 1)

#define SET(index) (plan + HEADER_SIZE + (index) * SET_SIZE)
#define SYSTEM(index) (SET(plan[SET_COUNT]) + (index) * SYSTEM_SIZE)
#define SET_OF_TARGET(index) SYSTEM(plan[SYSTEM_COUNT])[index]

// The list ends with a spare entry, since a pure nugget has no slot.
__constant int SHAPE[SLOTS + 1] = {SHAPES 0};

// Not by pow, whose vector form in PoCL 3.1 gives wrong values in some lanes.
INLINE real power_of_root(real squared, real exponent) {
  return squared > 0 ? exp(log(squared) * exponent * (scalar)0.5f) : (real)0;
}

// Takes the squared lag in ranges. A power structure gives minus its variogram.
INLINE real correlation(int shape, real squared, real exponent) {
  switch (shape) {
    case SPHERICAL: {
      real h = sqrt(squared);
      real rest = h < 1 ? 1 - h : (real)0;
      return rest * rest * (1 + h * (scalar)0.5f);
    }
    case EXPONENTIAL:
      return exp(-3 * sqrt(squared));
    case GAUSSIAN:
      return exp(-3 * squared);
#if HAS_POWER
    case POWER:
      return -power_of_root(squared, exponent);
#endif
#if HAS_HOLE_EFFECT
    case HOLE_EFFECT:
      return cospi(sqrt(squared));
#endif
  }
  return (real)NAN;
}

// The constant that turns a power structure into a covariance, from the largest squared lag to the
// first sample; ModelTable.java derives it. Dual weights sum to zero, so targets can do without it.
INLINE real power_ceiling(real farthest, real exponent) {
  return farthest == 0 ? (real)1 : 6 / (2 - exponent) * power_of_root(farthest, exponent);
}

// 1 or -1, in the fixed pattern of ConditionLimits.java.
INLINE scalar scattered_sign(int row) {
  uint mixed = (uint)(row + 1) * 0x9E3779B9u;
  return (int)(popcount(mixed * (mixed >> 15)) & 1) * 2 - 1;
}

// Measures each set's places from its first sample, once for all models. In single precision a
// coordinate is stored as the sum of two floats, so that the difference keeps its digits.
KERNEL(GROUP) gather(__global const int *plan, __global const scalar *places,
                     __global scalar *points) {
  int index = get_global_id(0) / ORDER;
  int i = get_global_id(0) % ORDER;
  if (index >= plan[SET_COUNT]) {
    return;
  }
  __global const int *set = SET(index);
  __global const int *ids = plan + set[FIRST_ID];
  __global const scalar *origin = places + (size_t)ids[0] * 3 * (1 + SINGLE);
  __global const scalar *place = places + (size_t)ids[i < set[SAMPLES] ? i : 0] * 3 * (1 + SINGLE);
  for (int axis = 0; axis < 3; axis++) {
    scalar offset = place[axis] - origin[axis];
#if SINGLE
    offset += place[3 + axis] - origin[3 + axis];
#endif
    points[(3 * index + axis) * ORDER + i] = offset;
  }
}

// Estimates one target under one model: mean + covariances . weights, WIDTH samples at a time.
// Targets are [target][axis], from their set's first sample. Estimates are [use][side].
KERNEL(GROUP) apply(__global const int *plan, __global const scalar *points,
                    __global const scalar *models, __global const scalar *weights,
                    __global const scalar *targets, __global scalar *estimates) {
  int target = get_global_id(0);
  int turn = get_global_id(1);
  if (target >= plan[TARGET_COUNT]) {
    return;
  }
  int index = SET_OF_TARGET(target);
  __global const int *set = SET(index);
  if (turn >= set[SYSTEMS]) {
    return;
  }
  __global const int *system = SYSTEM(set[FIRST_SYSTEM] + turn);
  __global const scalar *model = models + system[MODEL] * MODEL_SIZE;
  __global const scalar *own = weights + (set[FIRST_SYSTEM] + turn) * SIDES * WEIGHTS;
  __global const scalar *samples = points + 3 * index * ORDER;

  real sums[SIDES];
  for (int side = 0; side < SIDES; side++) {
    sums[side] = 0;
  }
  for (int i = 0; i < set[SAMPLES]; i += WIDTH) {
    real x = LOAD(samples + i) - targets[3 * target];
    real y = LOAD(samples + ORDER + i) - targets[3 * target + 1];
    real z = LOAD(samples + 2 * ORDER + i) - targets[3 * target + 2];
    real covariance = 0;
    for (int s = 0; s < SLOTS; s++) {
      __global const scalar *slot = model + s * SLOT_SIZE;
      real u = slot[0] * x + slot[1] * y + slot[2] * z;
      real v = slot[3] * x + slot[4] * y + slot[5] * z;
      real w = slot[6] * x + slot[7] * y + slot[8] * z;
      covariance += slot[SILL] * correlation(SHAPE[s], u * u + v * v + w * w, (real)slot[EXPONENT]);
    }
    for (int side = 0; side < SIDES; side++) {
      sums[side] += covariance * LOAD(own + side * WEIGHTS + i);
    }
  }

  int use = system[FIRST_USE] + target - set[FIRST_TARGET];
  for (int side = 0; side < SIDES; side++) {
    scalar parts[WIDTH];
    STORE(sums[side], parts);
    scalar sum = model[SLOTS * SLOT_SIZE + side] + own[side * WEIGHTS + ORDER];
    UNROLL for (int lane = 0; lane < WIDTH; lane++) {
      sum += parts[lane];
    }
    estimates[use * SIDES + side] = sum;
  }
}
