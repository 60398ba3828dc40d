"""Years and sections to set beside Skyfield."""

from pathlib import Path

from support.helpers import run, skyfield, table

YEARS = (1902, 2006, 2049)


def section(year, name, flags=""):
    run(f"build {year} --section {name} --format csv {flags}")
    return table(Path(f"out/almanac-{year}/{name}.csv"))


def year_ends(year):
    ts = skyfield()[0]
    return ts.utc(year), ts.utc(year + 1)
