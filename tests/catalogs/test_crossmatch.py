"""Pairing the stars of two catalogues."""

import numpy as np

from almanac.catalogs import crossmatch


def test_position_alone_pairs_the_stars_as_their_numbers_do(hip, fk5):
    from dataclasses import replace

    known = fk5[
        (fk5.hip > 0) & ~np.isin(fk5.fk5, [538, 793])
    ]  # FK5 lists neither star of these wide pairs
    pairs = crossmatch.match(replace(known, hip=0 * known.hip, fk5=0 * known.fk5), hip)
    assert pairs.by_position.all() and list(hip.hip[pairs.rows_b]) == list(known.hip)
