"""The reports of `compare` and `study`. Each function takes the CSV files by name, and returns
the layout of each chapter."""

import numpy as np

from support.readback.forms import Column, fixed, several, signed
from support.readback.layouts.register import marked, split, where

EPOCH = 2010.0
THRESHOLD_MAS = 150
_AXES = {"Δα cos δ": "dra", "Δδ": "ddec"}


def _epochs(values, heading="Epoch"):
    return Column(heading, [f"J{epoch}" for epoch in values])


def _with_error(heading, values, errors, decimals, sign=True):
    def form(pair, setting):
        value, error = fixed(decimals, sign)(pair[0], setting), fixed(decimals)(pair[1], setting)
        return f"{value} ± {error}" if error else value

    return Column(heading, list(zip(values, errors, strict=True)), form)


def _stars(rows):
    numbers = {key: [float(cell or "nan") for cell in rows[key]] for key in ("fk5", "hip")}
    return [
        Column("Star", rows["name"]),
        *(Column(key.upper(), values, fixed(0)) for key, values in numbers.items()),
    ]


def _statistics(rows):
    quantities = [
        ("Δα cos δ | mas", "dra_mas", 1, True),
        ("Δδ | mas", "ddec_mas", 1, True),
        ("Distance | mas", "distance_mas", 1, False),
        ("Δμ cos δ | mas/yr", "dpm_ra_mas_yr", 2, True),
        ("Δμ′ | mas/yr", "dpm_dec_mas_yr", 2, True),
    ]
    return [
        _epochs(rows["epoch"]),
        Column("Sky", rows["hemisphere"]),
        Column("Stars", rows["stars"], fixed(0)),
        *(
            _with_error(heading, rows[f"mean_{key}"], rows[f"sd_{key}"], *form)
            for heading, key, *form in quantities
        ),
    ]


def _rotation(rows, symbol, unit, decimals):
    return [
        _with_error(f"{symbol}{axis} | {unit}", rows[axis], rows[f"sigma_{axis}"], decimals)
        for axis in "xyz"
    ]


def _far_apart(listed, kind):
    size = np.hypot(listed[f"{kind}_dra_mas"], listed[f"{kind}_ddec_mas"])
    order = np.argsort(-size)[: (size > THRESHOLD_MAS).sum()]
    rows, flags = where(listed, order), several(lambda flag, setting: flag, " / ")
    columns = [
        *_stars(rows),
        *(
            Column(f"J{EPOCH} | {heading} | mas", rows[f"{kind}_{axis}_mas"], signed(1))
            for heading, axis in _AXES.items()
        ),
        Column(f"J{EPOCH} | Size | mas", size[order], fixed(1)),
    ]
    for key in ("multiple", "variable"):
        pairs = zip(rows[f"{key}_a"], rows[f"{key}_b"], strict=True)
        columns.append(Column(key.title(), [(a or "–", b or "–") for a, b in pairs], flags))
    return {f"{len(order)} of {len(size)} listed stars differ by over {THRESHOLD_MAS} mas": columns}


def comparison(files):
    rotation, listed, rejected = files["rotation"], files["apparent"], files["rejected"]
    kinds = ("total", "system", "catalog", "unrotated")
    epsilon, omega = (where(rotation, rotation["quantity"] == key) for key in ("epsilon", "omega"))
    apparent = where(rotation, np.isin(rotation["quantity"], kinds))
    summary = {
        "Mean differences": _statistics(files["statistics"]),
        "Rotation of the frames": [
            _epochs(epsilon["epoch"]),
            Column("Method", epsilon["method"]),
            *_rotation(epsilon, "ε", "mas", 1),
            *_rotation(omega, "ω", "mas/yr", 2),
        ],
        **_far_apart(listed, "total"),
    }
    places = {
        "Rotation in the apparent places": [
            _epochs(apparent["epoch"]),
            Column("Method", apparent["method"]),
            Column("Difference", apparent["quantity"]),
            *_rotation(apparent, "ε", "mas", 1),
        ],
        **_far_apart(listed, "unrotated"),
        f"The listed stars at J{EPOCH}": _stars(listed)
        + [
            Column(f"{kind.title()} | {heading} | mas", listed[f"{kind}_{axis}_mas"], signed(1))
            for kind in kinds
            for heading, axis in _AXES.items()
        ],
    }
    left_out = {
        "Rejected as too far apart": [
            Column("Star", rejected["name"]),
            _epochs(rejected["epoch"]),
            Column("Left out of", np.where(rejected["in_fit"] == 1, "statistics", "all")),
            Column("mas", rejected["distance_mas"], fixed(0)),
        ]
    }
    for side, rows in split(files["unmatched"], "only_in"):
        if len(rows["name"]) <= 400:  # more are only counted
            left_out[f"Only in {side}, {'FK5' if side == 'A' else 'Hipparcos 2007'}"] = _stars(rows)
    return {"Summary": summary, "Apparent places": places, "Unmatched and rejected stars": left_out}


def effects(files):
    each = [
        (name, where(rows, slice(None, None, 120)))
        for name, rows in split(files["models"], "model")
    ]
    columns = [Column("Epoch", each[0][1]["epoch"], fixed(1))] + [
        Column(f"{name} | {heading} | mas", rows[key], signed(2))
        for name, rows in each
        for heading, key in (("X", "pole_x_mas"), ("Y", "pole_y_mas"), ("α", "equinox_mas"))
    ]
    return {"The models of precession and nutation": {"Offsets of pole and origin": columns}}


def errors(files):
    crossings, advice = files["crossings"], files["advice"]
    cosmic, gaia = files["cosmic"], files["against-gaia"]
    shown = [1900, 1950, 1975, 1991.25, 2000, 2010, 2025, 2050, 2100, *advice["year"]]
    rows = where(files["errors"], np.isin(files["errors"]["epoch"], shown))
    marks = {"FK6 STP": marked(1 - rows["stp_valid"], "†")}
    tables = {
        "Mean error of position": [_epochs(rows["epoch"])]
        + [
            Column(
                f"{name} | mas",
                rows[f"{name.lower().replace(' ', '_')}_mas"],
                fixed(1),
                marks.get(name),
            )
            for name in ("FK5", "Hipparcos 1997", "FK6 SI", "FK6 STP", "FK6 LTP", "Hipparcos 2007")
        ],
        "Where the curves cross": [
            _epochs(crossings["epoch"].round(1), "From"),
            Column("This is better", crossings["better_after"]),
            Column("than this", crossings["better_before"]),
            Column("Error (mas)", crossings["error_mas"], fixed(1)),
        ],
        "Which catalogue suits the year": [
            Column("Year", advice["year"], fixed(0)),
            Column("Least stated error", advice["least_stated_error"]),
            Column("If the star may be double", advice["if_possibly_double"]),
        ],
        "The cosmic error": [
            Column("Catalogue", cosmic["catalog"]),
            Column("Error", cosmic["error"]),
            Column("α cos δ | mas", cosmic["ra_mas"], fixed(2)),
            Column("δ | mas", cosmic["dec_mas"], fixed(2)),
            Column("μ cos δ | mas/yr", cosmic["pm_ra_mas_yr"], fixed(2)),
            Column("μ′ | mas/yr", cosmic["pm_dec_mas_yr"], fixed(2)),
        ],
        "Formal error and measured distance from Gaia": [
            Column("Catalogue", gaia["catalog"]),
            Column("Stars", gaia["stars"], fixed(0)),
            Column("Formal, rms | mas", gaia["formal_rms_mas"], fixed(1)),
            Column("From Gaia, rms | mas", gaia["distance_rms_mas"], fixed(1)),
            Column("Median | mas", gaia["distance_median_mas"], fixed(1)),
            Column("Within formal | %", gaia["inside_percent"], fixed(0)),
        ],
    }
    return {"Errors against epoch": tables}


def interpolation(files):
    (_, full), (_, smooth) = split(files["errors"], "nutation")
    worst = [
        Column("Step | days", full["step_days"], fixed(0)),
        Column("δ | °", full["dec_deg"], fixed(0)),
        *(
            Column(f"{group} | {symbol} | {short}", rows[f"{order}_{axis}_mas"], fixed(1))
            for group, rows in (("Full nutation", full), ("Long-period only", smooth))
            for short, order in (("lin.", "linear"), ("quad.", "quadratic"))
            for symbol, axis in (("Δα", "dra"), ("Δδ", "ddec"))
        ),
    ]
    multiples = {"l": "l", "l′": "l_sun", "F": "F", "D": "D", "Ω": "node"}
    sizes = {
        "Period | days": "period_days",
        "Δψ | mas": "dpsi_mas",
        "Δε | mas": "deps_mas",
        "Rate of Δψ | mas/day": "dpsi_rate_mas_day",
        "Rate of Δε | mas/day": "deps_rate_mas_day",
    }
    terms = [
        Column(heading, files["terms"][key], fixed(1 if heading in sizes else 0))
        for heading, key in (multiples | sizes).items()
    ]
    return {
        "Errors of interpolation": {"Worst interpolation error": worst},
        "Nutation": {"The fastest terms of nutation": terms},
    }


def orbits(files):
    offsets, differences = dict(split(files["offsets"], "orbit")), files["sirius-differences"]
    epochs = Column("Epoch", differences["epoch"], fixed(2))
    older = {"bos1960": "van den Bos 1960", "volet1931": "Volet 1931"}
    others = {"wielen2000": "Polaris, Wielen et al. 2000", "bond2015": "Procyon, Bond et al. 2015"}
    axes = {"Δα cos δ": "dra_cosdec", "Δδ": "ddec"}
    of_sirius = [
        ("θ | °", "position_angle_deg", fixed(2)),
        ("ρ | ″", "separation_arcsec", fixed(3)),
        ("Δα cos δ | s", "dra_cosdec_s", signed(4)),
        ("Δδ | ″", "ddec_arcsec", signed(3)),
    ]
    tables = {
        "Sirius": [
            Column(f"{source} | {heading}", offsets[orbit][key], form)
            for orbit, source in {"bond2017": "Bond et al. 2017", **older}.items()
            for heading, key, form in of_sirius
        ],
        "Polaris, Procyon": [
            Column(f"{source} | {heading} | mas", offsets[orbit][f"{key}_arcsec"], signed(2, 1000))
            for orbit, source in others.items()
            for heading, key in axes.items()
        ],
        "Older orbits of Sirius less that of Bond et al. 2017": [
            Column(f"{source} | {heading} | mas", differences[f"{orbit}_{key}_mas"], signed(0))
            for orbit, source in older.items()
            for heading, key in axes.items()
        ],
    }
    return {"Corrections": {title: [epochs, *columns] for title, columns in tables.items()}}
