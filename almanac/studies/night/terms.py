"""The sentences and columns by which a night's tables say where, when and by what they hold."""

from collections.abc import Sequence

from almanac.astrometry.model import Model
from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import Array, Floats, texts
from almanac.document import styles
from almanac.earth import clock
from almanac.earth.sites import described, site_columns
from almanac.earth.timescales import Instants
from almanac.earth.weather import Weather
from almanac.earth.zones import zone_title
from almanac.field.fieldbook import GON_PER_DEG
from almanac.solar.events import Watch


def sources(model: Model, targets: Sequence[Catalog | str]) -> str:
    catalogs = dict.fromkeys(target.title for target in targets if isinstance(target, Catalog))
    return ", ".join([*catalogs, model.kernel.title, model.system.pipeline, model.system.title])


def air(weather: Weather | None) -> str:
    if weather is None:
        return "no refraction"
    return f"refraction for {weather.pressure_hpa:g} hPa and {weather.temperature_c:g} °C"


def whereabouts(watch: Watch) -> str:
    return (
        f"Seen from {described(watch.site)}, on the clocks of {zone_title(watch.site.timezone)}: "
        f"azimuth from north through east, {air(watch.weather)}."
    )


def times(watch: Watch, jd_tt: Floats, decimals: int) -> dict[str, Array]:
    """The columns `utc`, `local_time` and `ut1`."""
    instants, rotation = Instants.from_jd_tt(jd_tt), watch.model.rotation
    utc, ut1 = (clock.iso_of(instants, scale, rotation, decimals) for scale in ("utc", "ut1"))
    return {"utc": utc, "local_time": clock.zoned_iso(utc, watch.site.timezone), "ut1": ut1}


def place_and_zone(watch: Watch, rows: int) -> dict[str, Array]:
    zone = texts([zone_title(watch.site.timezone)] * rows)
    return {**site_columns(watch.site, rows), "timezone": zone}


def on_circle(angle_deg: float, decimals: int, in_gon: bool = False) -> str:
    """To `decimals` of a second of arc, or in gons to about as much. NaN prints as nothing."""
    if angle_deg != angle_deg:
        return ""
    if in_gon:
        return f"{round(angle_deg * GON_PER_DEG, decimals + 4) % 400:.{decimals + 4}f}"
    return styles.on_circle(angle_deg, decimals)


def circle(decimals: int, in_gon: bool = False) -> styles.Style:
    return styles.each(lambda angle_deg: on_circle(angle_deg, decimals, in_gon))
