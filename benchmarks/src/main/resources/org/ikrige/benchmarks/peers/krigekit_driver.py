"""Kriges the work in the current folder with krigekit, and writes its estimates and seconds.

Arguments: the folder that holds the krigekit package, and the number of threads.
Only the solves and the fetching of their results are timed.
"""

import os
import sys
import time

import numpy as np

sys.path.insert(0, sys.argv[1])
from krigekit import Kriging

SHAPES = {"SPHERICAL": "sph", "EXPONENTIAL": "exp", "GAUSSIAN": "gau"}


def table(name: str) -> np.ndarray:
    return np.atleast_1d(np.genfromtxt(name, delimiter=",", names=True, dtype=None, encoding="utf-8"))


search, samples, structures = table("search.csv")[0], table("samples.csv"), table("structures.csv")
dimensions = int(search["dimensions"])
places = np.column_stack([samples[axis] for axis in "xyz"[:dimensions]]).astype(float)
targets = np.fromfile("targets.bin", "<f8").reshape(-1, 3)[:, :dimensions]

# Freeing a solver crashes some builds, so each is kept and the process ends without cleaning up.
kept: list[Kriging] = []


def krige(index: int, threshold: float, where: np.ndarray) -> tuple[np.ndarray, float]:
    kriging = Kriging(ndim=dimensions, anisotropic_search=True)
    kept.append(kriging)
    coded = (samples["value"] <= threshold).astype(float)
    kriging.set_obs(1, places, coded, nmax=int(search["max"]), maxdist=float(search["major"]))
    own = structures[structures["indicator"] == index]
    kriging.set_vgm(1, 1, "nug", nugget=own[0]["nugget"], sill=0.0)
    for s in own:
        # Its third angle turns the other way.
        kriging.set_vgm(1, 1, SHAPES[s["shape"]], 0.0, s["sill"], s["major"], s["minor"], s["vertical"],
                        s["azimuth"], s["dip"], -s["roll"])
    kriging.set_grid(where)
    kriging.set_search(1, search["minor"] / search["major"], search["vertical"] / search["major"],
                       search["azimuth"], search["dip"], -search["roll"])
    start = time.perf_counter()
    kriging.solve(nthread=int(sys.argv[2]))
    estimates = np.array(kriging.get_results()[0], dtype="<f8")
    return estimates, time.perf_counter() - start


indicators = table("indicators.csv")
krige(*indicators[0], targets[:2000])
results = [krige(index, threshold, targets) for index, threshold in indicators]
np.concatenate([estimates for estimates, _ in results]).tofile("estimates.bin")
with open("seconds.txt", "w", encoding="utf-8") as out:
    print(sum(seconds for _, seconds in results), file=out)
os._exit(0)
