"""The axes of date: precession, nutation, and the systems that they make."""
