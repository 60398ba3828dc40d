"""Easter, and a country's public holidays. Dates are Julian dates of 0h."""

import datetime
import warnings

from almanac.core import calendar
from almanac.core.errors import UsageError
from almanac.core.notes import note

NO_COUNTRY = "none"


def _jd(day: datetime.date) -> float:
    return calendar.jd_of_date(day.year, day.month, day.day)


def easter_jd(year: int) -> float:
    """Easter Sunday by the Gregorian rule."""
    from dateutil.easter import easter

    return _jd(easter(year))


def country_code(given: str) -> str:
    """As ISO 3166 writes it, if the package `holidays` knows the country; or `NO_COUNTRY`."""
    from holidays.registry import COUNTRIES

    spelt = given.strip().casefold().replace(" ", "")
    if spelt == NO_COUNTRY:
        return NO_COUNTRY
    for name, code, *others in COUNTRIES.values():
        if spelt in (word.casefold() for word in (name, code, *others)):
            return str(code)
    raise UsageError(
        f"No holidays are known for the country '{given}'; give its two letters, such as PL or GB, "
        f"or `{NO_COUNTRY}`."
    )


def public_holidays(country: str, year: int, language: str) -> dict[float, str]:
    """Their names by date: in that language if it is known, else in English. It may be empty."""
    import holidays

    try:
        rules = holidays.country_holidays(country)
    except NotImplementedError:
        return {}
    # With no language named, the package would take the machine's.
    wanted = (language, "en_US", rules.default_language)
    chosen = next((code for code in wanted if code in rules.supported_languages), None)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = holidays.country_holidays(country, years=year, language=chosen)
    for warning in caught:
        note(f"The holidays of {country} in {year} may be incomplete: {warning.message}")
    return {_jd(day): name for day, name in sorted(found.items()) if day.year == year}
