"""A model and its variants."""

from dataclasses import replace

from almanac.options.model import open_model


def test_a_variant_is_built_once_and_keeps_every_other_setting():
    model = open_model({})
    bare = replace(model, elements=())
    assert model.from_cio is model.from_cio and model.from_cio.from_equinox is model
    assert model.from_cio.elements == model.elements and bare.from_cio.elements == ()
