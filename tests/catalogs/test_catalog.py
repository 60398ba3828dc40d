"""The catalogue as a value."""

import pytest


def test_a_catalogue_is_immutable(hip):
    with pytest.raises(ValueError, match="read-only"):
        hip.ra_deg[0] = 0
