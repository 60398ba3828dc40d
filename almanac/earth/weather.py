"""The air at a site, as far as refraction depends on it."""

from dataclasses import dataclass

from almanac.core.errors import UsageError, checks_init


@checks_init
@dataclass(frozen=True)
class Weather:
    """The air at the instrument. The defaults are those of the table of mean refraction."""

    pressure_hpa: float = 1010.0
    """The pressure at the site, not reduced to sea level."""
    temperature_c: float = 10.0
    """The temperature, in degrees Celsius."""
    humidity: float = 0.0
    """The relative humidity, from 0 to 1."""
    wavelength_um: float = 0.55
    """The wavelength of the light observed."""

    def __post_init__(self) -> None:
        for label, value, low, high, unit in (
            ("pressure", self.pressure_hpa, 0, 1200, " hPa"),
            ("temperature", self.temperature_c, -100, 70, " °C"),
            ("humidity", self.humidity, 0, 1, ", as a fraction"),
            ("wavelength", self.wavelength_um, 0.2, 100, " micrometres"),
        ):
            if not low <= value <= high:
                raise UsageError(
                    f"A {label} of {value:g} is impossible; give {low} to {high}{unit}."
                )
