"""Pairing the stars of two catalogues."""

from dataclasses import replace

import numpy as np

import almanac
from almanac.catalogs import crossmatch


def assert_paired_by_position_as_by_number(known, hip):
    pairs = crossmatch.match(replace(known, hip=0 * known.hip, fk5=0 * known.fk5), hip)
    assert pairs.by_position.all() and list(hip.hip[pairs.rows_b]) == list(known.hip)


def test_position_alone_pairs_stars_of_another_epoch(hip, invented):
    assert_paired_by_position_as_by_number(almanac.load_catalog("fk5", data=invented), hip)


def test_position_alone_pairs_the_real_fk5_as_its_numbers_do(hip, fk5):
    wide_pairs = np.isin(fk5.fk5, [538, 793])  # the FK5 lists neither star of these
    assert_paired_by_position_as_by_number(fk5[(fk5.hip > 0) & ~wide_pairs], hip)
