"""Invented records in the layouts of the CDS catalogues."""


def fk5_records(count=1535):
    """An invented catalogue in the CDS layout of the FK5."""
    lines = []
    for n in range(1, count + 1):
        position = (
            f"{n:4} {n % 24:2} {n % 60:2} {n % 59 + 0.125:6.3f} {0.01 * (n % 50) - 0.2:+7.3f} "
        )
        position += (
            f"{'+-'[n % 2]}{n // 20:2} {n % 47:2} {n % 53 + 0.25:5.2f} {n % 30 - 15.5:+7.2f}"
        )
        errors = "50.00  1.5   5.0 40.00  2.0   6.0  4.25  K0      +0.020   -12.5"
        lines.append(f"{position:89}{errors}".ljust(190) + "\n")
    return "".join(lines)
