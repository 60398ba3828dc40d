"""Invented records in the layouts of the CDS catalogues.

Labels, first bytes and formats are those of each catalogue's ReadMe at CDS, and owe nothing to our
readers. A record is made from a dictionary by label, in which no two measured values are alike, so
that a reader that takes a neighbouring column is found out.
"""

from pathlib import Path


def _row(labels, first, pitch, form):
    """Fields of one format, side by side."""
    return {label: (first + pitch * k, form) for k, label in enumerate(labels.split())}


def _modes(prefix, first, pitch, form, modes="LTP STP HIP FK5 mu0"):
    return _row(" ".join(prefix + mode for mode in modes.split()), first, pitch, form)


CORRELATIONS = "DE:RA Plx:RA Plx:DE pmRA:RA pmRA:DE pmRA:Plx pmDE:RA pmDE:DE pmDE:Plx pmDE:pmRA"
_WITH_POSITIONS = "LTP STP HIP FK5"

# Each is {label: (first byte, format)}. Fields far from any that we read are left blank.
# fmt: off
FK5 = {
    "FK5": (1, "4d"), "RAh": (6, "2d"), "RAm": (9, "2d"), "RAs": (12, "6.3f"),
    "pmRA": (19, "+7.3f"), "DE-": (27, "1"), "DEd": (28, "2d"), "DEm": (31, "2d"),
    "DEs": (34, "5.2f"), "pmDE": (40, "+7.2f"),
    "EpRA-1900": (90, "5.2f"), "e_RAs": (96, "4.1f"), "e_pmRA": (101, "5.1f"),
    "EpDE-1900": (107, "5.2f"), "e_DEs": (113, "4.1f"), "e_pmDE": (118, "5.1f"),
    "Vmag": (124, "5.2f"), "n_Vmag": (129, "1"), "SpType": (131, "7"),
    "plx": (139, "+6.3f"), "RV": (147, "+6.1f"),
}
HIP1997 = {
    "Catalog": (1, "1"), "HIP": (9, "6d"), "Proxy": (16, "1"),
    "Vmag": (42, "5.2f"), "VarFlag": (48, "1"), "r_Vmag": (50, "1"),
    "RAdeg": (52, "012.8f"), "DEdeg": (65, "+012.8f"), "AstroRef": (78, "1"), "Plx": (80, "7.2f"),
    **_row("pmRA pmDE", 88, 9, "8.2f"),
    **_row("e_RAdeg e_DEdeg e_Plx e_pmRA e_pmDE", 106, 7, "6.2f"),
    **_row(CORRELATIONS, 141, 6, "5.2f"),
    "F1": (201, "3d"), "F2": (205, "5.2f"), "BTmag": (218, "6.3f"), "VTmag": (231, "6.3f"),
    "Hpmag": (275, "7.4f"), "e_Hpmag": (283, "6.4f"), "Hpmax": (302, "5.2f"),
    "HvarType": (322, "1"), "Ncomp": (344, "2d"), "MultFlag": (347, "1"), "Source": (349, "1"),
    "(V-I)red": (431, "4.2f"), "SpType": (436, "12"), "r_SpType": (449, "1"),
}
FK6_1 = {
    "FK6": (2, "5d"), "HIP": (10, "6d"), "Name": (19, "19"),
    "RAh": (40, "2d"), "RAm": (43, "2d"), "RAs": (46, "9.6f"),
    "DE-": (59, "1"), "DEd": (60, "2d"), "DEm": (63, "2d"), "DEs": (66, "8.5f"),
    **_row("pmRA* pmDE", 77, 12, "+09.2f"),
    "TRA": (100, "7.2f"), "e_RA*": (111, "5.2f"), "e_pmRA*": (120, "5.2f"),
    "TDE": (127, "7.2f"), "e_DEs": (138, "5.2f"), "e_pmDE": (147, "5.2f"),
    "plx": (155, "6.2f"), "e_plx": (165, "5.2f"), "f_plx": (174, "1"), "RV": (179, "+06.1f"),
    "Vmag": (189, "5.2f"), "f_Vmag": (198, "1"),
    "Kbin1": (204, "2d"), "Kbin2": (211, "1"), "Kae": (217, "1"),
    **_modes("DRA*", 222, 11, "+08.2f", _WITH_POSITIONS),
    **_modes("DDE:", 266, 11, "+08.2f", _WITH_POSITIONS),
    **_modes("DpmRA*", 310, 11, "+08.2f"),
    **_modes("DpmDE:", 365, 11, "+08.2f"),
    **_modes("TRA", 419, 9, "7.2f", _WITH_POSITIONS),
    **_modes("e_RA*", 457, 9, "5.2f", _WITH_POSITIONS),
    **_modes("e_pmRA*", 493, 9, "5.2f"),
    **_modes("TDE", 536, 9, "7.2f", _WITH_POSITIONS),
    **_modes("e_DE:", 574, 9, "5.2f", _WITH_POSITIONS),
    **_modes("e_pmDE:", 610, 9, "5.2f"),
    **_modes("plx", 654, 9, "6.2f", "SI STP HIP"),
    **_modes("e_plx", 683, 9, "4.2f", "SI STP HIP"),
    **_row("FFH F0H F0(GC)H F0F", 803, 9, "5.2f"),
}
FK6_3 = {
    "FK6": (2, "5d"), "HIP": (10, "6d"), "Flag": (19, "2"), "Name": (24, "19"),
    "RAh": (45, "2d"), "RAm": (48, "2d"), "RAs": (51, "9.6f"),
    "DE-": (64, "1"), "DEd": (65, "2d"), "DEm": (68, "2d"), "DEs": (71, "8.5f"),
    **_row("pmRA* pmDE", 82, 12, "+09.2f"),
    "TRA": (105, "7.2f"), "e_RA*": (117, "4.2f"), "e_pmRA*": (126, "4.2f"),
    "TDE": (132, "7.2f"), "e_DEs": (144, "4.2f"), "e_pmDE": (153, "4.2f"),
    "plx": (161, "5.1f"), "e_plx": (171, "4.2f"), "f_plx": (179, "1"), "RV": (184, "+08.1f"),
    "Vmag": (196, "4.2f"), "f_Vmag": (205, "1"),
    "Kbin1": (211, "2d"), "Kbin2": (218, "1"), "Kae": (224, "1"),
    **_modes("DpmRA*", 229, 11, "+08.2f"),
    **_modes("DpmDE:", 284, 11, "+08.2f"),
    **_modes("e_DpmRA*", 339, 9, "5.2f"),
    **_modes("e_DpmDE:", 384, 9, "5.2f"),
    **_row("FFH F0H F0(GC)H", 429, 9, "5.2f"), "F0F": (457, "4.2f"),
}
# fmt: on


def _record(layout, fields, width, bars=()):
    """One line. A field that is None stays blank; `bars` are the bytes that hold a `|`."""
    line = ["|" if byte in bars else " " for byte in range(1, width + 1)]
    for label, (first, form) in layout.items():
        if fields[label] is not None:
            text = format(fields[label], form)
            line[first - 1 : first - 1 + len(text)] = text
    return "".join(line) + "\n"


def _unlike(layout, n):
    """A value between 1 and 10 for each field with decimals, unlike every other in star n."""
    labels = [label for label, (_, form) in layout.items() if form.endswith("f")]
    return {label: round(1 + 0.07 * k + 0.01 * (n % 7), 2) for k, label in enumerate(labels)}


def place_fields(ra_deg, dec_deg, decimals):
    """The sexagesimal fields of a place, with `decimals` in α's seconds and one fewer in δ's."""

    def parts(value, decimals):
        minutes, seconds = divmod(round(value * 3600, decimals), 60)
        return *divmod(int(minutes), 60), round(seconds, decimals)

    values = (*parts(ra_deg / 15, decimals), *parts(abs(dec_deg), decimals - 1))
    fields = dict(zip(("RAh", "RAm", "RAs", "DEd", "DEm", "DEs"), values, strict=True))
    return fields | {"DE-": "-" if dec_deg < 0 else "+"}


def _some_place(n):
    """Star 1 is less than a degree south of the equator, where the sign is easily lost."""
    return (37.123456789 * n) % 360, (-1) ** n * ((23.456789123 * n - 23) % 80)


def fk5_fields(n):
    return {
        "FK5": n,
        "RAh": n % 24, "RAm": n % 60, "RAs": n % 59 + 0.125, "pmRA": 0.01 * (n % 50) - 0.2,
        "DE-": "+-"[n % 2], "DEd": n // 20, "DEm": n % 47, "DEs": n % 53 + 0.25,
        "pmDE": n % 30 - 15.5,
        "EpRA-1900": 50.0, "e_RAs": 1.5, "e_pmRA": 5.0,
        "EpDE-1900": 40.0, "e_DEs": 2.0, "e_pmDE": 6.0,
        "Vmag": 4.25, "n_Vmag": "", "SpType": "K0", "plx": 0.02, "RV": -12.5,
    }  # fmt: skip


def fk5_record(fields):
    return _record(FK5, fields, 190)


def fk5_records(count=1535):
    return "".join(fk5_record(fk5_fields(n)) for n in range(1, count + 1))


def hip1997_fields(n):
    """Those of HIP n."""
    ra_deg, dec_deg = _some_place(n)
    correlations = {
        label: (-1) ** k * (k + 1 + n % 7) / 100 for k, label in enumerate(CORRELATIONS.split())
    }
    return _unlike(HIP1997, n) | correlations | {
        "Catalog": "H", "HIP": n, "RAdeg": round(ra_deg, 8), "DEdeg": round(dec_deg, 8),
        "Plx": 123.45 + n % 7, "pmRA": -1234.56 + n % 7, "pmDE": -2345.67 + n % 7,
        "Hpmag": 10.1234, "Proxy": "T", "VarFlag": "2", "r_Vmag": "G", "AstroRef": "A", "F1": 17,
        "HvarType": "U", "Ncomp": 3, "MultFlag": "C", "Source": "S",
        "SpType": "K0III+F5V...", "r_SpType": "X",
    }  # fmt: skip


def without_astrometry(fields):
    """A Hipparcos record as the catalogue gives a star for which no solution was found."""
    solved = [label for label, (first, _) in HIP1997.items() if 52 <= first <= 205]
    return fields | dict.fromkeys(solved)


def hip1997_record(fields):
    # A bar stands before each field. The number is right-aligned in one that starts at byte 3.
    bars = {2, *(first - 1 for first, _ in HIP1997.values() if first > 9)}
    return _record(HIP1997, fields, 450, bars)


def hip1997_records(count):
    return "".join(hip1997_record(hip1997_fields(n)) for n in range(1, count + 1))


def fk6_fields(part, n):
    """Those of star n of part 1 or 3. Its HIP number is of a star that the IGiK list lacks."""
    fields = _unlike(FK6_1 if part == 1 else FK6_3, n)
    for label, value in fields.items():
        if label.startswith(("TRA", "TDE")):
            fields[label] = round(1900 + 11 * value, 2)
        elif label.startswith(("DRA", "DpmDE")):
            fields[label] = -value
    number = 1000 * part + 4000 + n
    return fields | place_fields(*_some_place(n), 6) | {
        "FK6": number, "HIP": 110_000 + number, "Flag": "BX", "Name": "invented",
        "pmRA*": -1234.56 + n, "pmDE": 2345.67 + n, "plx": 123.4 + n, "f_plx": "H",
        "RV": -112.3 + n, "f_Vmag": "3", "Kbin1": 26, "Kbin2": "2", "Kae": "1",
    }  # fmt: skip


def fk6_record(part, fields):
    if part == 1:
        return _record(FK6_1, fields, 842, bars={1, 8, 17, 38, 842})
    return _record(FK6_3, fields, 483, bars={1, 8, 17, 22, 43, 483})


def fk6_records(part, count):
    return "".join(fk6_record(part, fk6_fields(part, n)) for n in range(1, count + 1))


def write_fk6(folder, part_1, part_3):
    """Both files, from the fields of each one's stars."""
    for part, stars in ((1, part_1), (3, part_3)):
        Path(folder, f"fk6_{part}.dat").write_text("".join(fk6_record(part, s) for s in stars))


def vizier_export(count, aligned):
    """The stars of `fk5_records` as VizieR exports them: in aligned columns, or between bars."""
    columns = [
        ("FK5", "", "I4", "{FK5:4}"),
        ("RAJ2000", '"h:m:s"', "A12", "{RAh:02} {RAm:02} {RAs:06.3f}"),
        ("pmRA", "s/ha", "F7.3", "{pmRA:7.3f}"),
        ("DEJ2000", '"d:m:s"', "A12", "{DE-}{DEd:02} {DEm:02} {DEs:05.2f}"),
        ("pmDE", "arcsec/ha", "F7.2", "{pmDE:7.2f}"),
    ]
    names, units, _, cells = zip(*columns, strict=True)
    rows = [[cell.format_map(fk5_fields(n)) for cell in cells] for n in range(1, count + 1)]
    rule = ["-" * len(cell) for cell in rows[0]]
    lines = ["#Coosys J2000: eq_FK5 J2000", "#Name: I/149A"]
    if aligned:
        lines.append("#---Details of Columns:")
        for name, unit, form, _ in columns:
            lines.append(f"    {name} {f'({unit})' if unit else ''} ({form}) Epoch=J2000")
        headings = [name.ljust(len(dashes)) for name, dashes in zip(names, rule, strict=True)]
        lines += [" ".join(row) for row in (rule, headings, rule, *rows)]
    else:
        lines += [f"#Column\t{name}\t({form})\tEpoch=J2000" for name, _, form, _ in columns]
        lines += ["|".join(row) for row in (names, units, rule, *rows)]
    return "\n".join(lines) + "\n"
