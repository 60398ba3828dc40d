"""One body before another: eclipses, transits of the inner planets, and occultations."""
