"""Draw `images/sky.png`, for the page "Where the stars really are". It needs the FK5."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import almanac

J2016_JD = 2457389.0
CURVES = {"fk5": ("#777777", ":"), "hip": ("#d55e00", "--"), "fk5+hip": ("#0072b2", "-")}


def directions(stars):
    return almanac.apparent_places(stars, J2016_JD, pipeline="cip").to_skycoord()[:, 0]


def main():
    both = almanac.load_catalog("fk5+hip")
    both = both[both.fk5 > 0]
    # At J2016.0, `best` is within a milliarcsecond of Gaia for the stars that Gaia has.
    best = almanac.load_catalog("best").select(hip=both.hip)
    both, gaia = both[~best.borrowed], directions(best[~best.borrowed])
    catalogs = {
        "fk5": almanac.load_catalog("fk5").select(fk5=both.fk5),
        "hip": almanac.load_catalog("hip").select(hip=both.hip),
        "fk5+hip": both,
    }
    figure = Figure(figsize=(6.4, 3.8), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log", xlim=(5, 2000), ylim=(0.1, 110))
    for name, (color, line) in CURVES.items():
        distance_mas = np.sort(directions(catalogs[name]).separation(gaia).to_value("mas"))
        farther_percent = 100 * np.arange(len(both), 0, -1) / len(both)
        axes.step(distance_mas, farther_percent, line, color=color, label=name)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
    axes.set(xlabel="Distance from Gaia DR3 at J2016.0 (mas)", ylabel="Stars farther than that (%)")
    axes.grid(color="#e4e4e4")
    axes.legend(frameon=False, loc="lower left")
    figure.savefig(Path(__file__).parent / "images/sky.png", dpi=110)


if __name__ == "__main__":
    main()
