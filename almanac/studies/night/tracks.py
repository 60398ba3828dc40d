"""The picture of a range of places: tracks on the sky of a site, and altitude against time."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from almanac.core import calendar, limits
from almanac.core.arrays import DAY_S, Floats, floats
from almanac.core.errors import UsageError
from almanac.document.figures import GREY, INK, Figure, Labels, Layer, Line, Plot, Points, Ticks
from almanac.document.projections import overhead
from almanac.earth import clock
from almanac.earth.rotation import EarthRotation
from almanac.earth.sites import Site, described
from almanac.earth.timescales import Instants
from almanac.studies.report import Columns

_COLORS = 6
_MOST_POINTS, _MOST_DOTS = 2000, 100
_JOINED_DAYS = 1.01 / 24
"""Places further apart in time are not joined by a line, which would cut across the true track."""
_TICK_STEPS_S = (1, 5, 15, 60, 300, 900, 1800, 3600, 7200, 14_400, 28_800, 43_200, 86_400)
_MOST_TICKS = 7


def sky_dome(layers: Sequence[Layer]) -> Plot:
    """The sky as one sees it overhead, with circles of altitude, under other layers."""
    around, cardinal = np.linspace(0, 360, 181), floats([0, 90, 180, 270])
    frame: list[Layer] = [
        *(Line(*overhead(around, z), color=GREY, width_pt=0.3) for z in (30, 60)),
        *(Line(*overhead([a, a + 180], 90), color=GREY, width_pt=0.3) for a in (0, 90)),
        Line(*overhead(around, 90), color=INK, width_pt=0.6),
        Labels(*overhead(cardinal, 96), ["N", "E", "S", "W"], beside=False),
        Labels(*overhead(floats([275, 273]), floats([36, 66])), ["60°", "30°"], GREY, beside=False),
    ]
    return Plot([*frame, *layers], kind="bare", x_range=(-1.12, 1.12), y_range=(-1.12, 1.12))


def time_axis(first_jd: float, last_jd: float, clocks: str) -> tuple[str, Ticks]:
    """The label and the round ticks of an axis of Julian dates, which are on the clocks named."""
    span_s = max(1.0, (last_jd - first_jd) * DAY_S)
    whole_days_s = DAY_S * np.ceil(span_s / DAY_S / 4)
    step_s = next((s for s in _TICK_STEPS_S if span_s / s < _MOST_TICKS), whole_days_s)
    midnight_jd = float(calendar.midnight_before(floats(first_jd)))
    start_s = round((first_jd - midnight_jd) * DAY_S, 3)
    counts = np.arange(np.ceil(start_s / step_s), (start_s + span_s + 1e-3) // step_s + 1)
    days = counts * step_s / DAY_S
    shown = slice(0, 10) if step_s >= DAY_S else slice(11, 16 if step_s >= 60 else 19)
    shown = slice(5, 10) if step_s == DAY_S else shown
    labels = [text[shown] for text in clock.iso(np.full(len(days), midnight_jd), days, "tt")]
    label = f"{clocks}, from {calendar.iso_dates(midnight_jd)}"
    return label, ((midnight_jd + days).tolist(), labels)


def check_count(targets: int) -> None:
    if targets > limits.PLOTTED_TARGETS:
        raise UsageError(
            f"A plot tells at most {limits.PLOTTED_TARGETS} stars and bodies apart; name fewer."
        )


@dataclass(frozen=True, eq=False)
class Tracks:
    """Gathers the rows of `place` as they are printed."""

    site: Site
    scale: str
    rotation: EarthRotation
    _parts: dict[str, list[Floats]] = field(default_factory=dict)

    def add(self, rows: Columns) -> None:
        values = np.stack([rows[key] for key in ("jd_tt", "azimuth_deg", "zenith_distance_deg")])
        for name in dict.fromkeys(rows["name"]):
            self._parts.setdefault(name, []).append(values[:, rows["name"] == name])

    def figure(self) -> Figure:
        tracks = {name: np.hstack(parts) for name, parts in self._parts.items()}
        check_count(len(tracks))
        if not any(np.ptp(track[0]) for track in tracks.values()):
            raise UsageError("A plot needs two instants or more; give a longer range of times.")
        on_sky: list[Layer] = []
        in_time: list[Layer] = []
        ends = []
        for index, (name, track) in enumerate(tracks.items()):
            kept = np.unique(np.linspace(0, track.shape[1] - 1, _MOST_POINTS).round().astype(int))
            jd_tt, azimuth_deg, zenith_distance_deg = track[:, kept[np.argsort(track[0, kept])]]
            jd = np.add(*clock.in_scale(Instants.from_jd_tt(jd_tt), self.scale, self.rotation))
            joined = len(jd) > 1 and np.diff(jd).max() < _JOINED_DAYS
            x, y = overhead(
                azimuth_deg, np.where(zenith_distance_deg > 90, np.nan, zenith_distance_deg)
            )
            on_sky += _marks(x, y, "", index, joined)
            in_time += _marks(jd, 90 - zenith_distance_deg, name, index, joined)
            ends += [jd[0], jd[-1]]
        span = float(min(ends)), float(max(ends))
        label, ticks = time_axis(*span, self.scale.upper())
        horizon = Line(floats(span), np.zeros(2), color=INK, width_pt=0.6)
        low = any((track[2] > 80).any() for track in tracks.values())
        altitude = Plot(
            [horizon, *in_time] if low else in_time,
            label,
            "Altitude, °",
            x_ticks=ticks,
            x_range=span,
        )
        caption = f"Seen from {described(self.site)}"
        return Figure("tracks", caption, [sky_dome(on_sky), altitude], columns=2, aspect=0.52)


def _marks(x: Floats, y: Floats, label: str, index: int, joined: bool) -> list[Layer]:
    """After six colours come the same, dashed or with larger dots."""
    color, again = index % _COLORS, index >= _COLORS
    if not joined:
        return [Points(x, y, label, color, 3.5 if again else 2.0)]
    dots = [Points(x, y, "", color, 2.5)] if len(x) <= _MOST_DOTS else []
    return [Line(x, y, label, color, dashed=again), *dots]
