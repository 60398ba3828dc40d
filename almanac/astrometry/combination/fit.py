"""Weigh each possible companion of a star by how well it explains the star's sightings.

A star is a straight line, plus its share of any known orbit, plus one companion's wobble. The line
is unknown, but it drops out of each further sighting's offset from the track. For any one
companion those offsets are Gaussian, so what they imply at another time follows by linear algebra
(Rasmussen and Williams 2006, section 2.2). Units are mas and Julian years.

The axes of the arrays are these, in this order, less any that does not apply:

    s  stars            t  instants    b  the companion's share    m  the further sightings, mixed
    c  east and north   p  its period  n  the sightings               so that they are independent
"""

import numpy as np

from almanac.astrometry.combination import companions
from almanac.astrometry.combination.known_orbits import KnownOrbits
from almanac.astrometry.combination.schedule import Schedule
from almanac.catalogs.catalog import Catalog
from almanac.core.arrays import Bools, Floats, floats
from almanac.ephemerides.orbit_elements import Orbit

PLACES_PER_FIT = 128
"""A star at one instant takes about as much room here as this many do in the reduction."""
_TRACK = slice(0, 2)
"""The sightings that are the track's own place and motion."""
_FURTHER = slice(2, None)


class Fit:
    """Some stars of a combination, each with a weight for every companion that it may have."""

    def __init__(self, stars: Catalog, orbits: tuple[Orbit, ...]) -> None:
        self._schedule, self._orbits = Schedule.of(stars), KnownOrbits.of(stars, orbits)
        known = self._orbits
        offsets = np.stack([each.offset for each in stars._sightings], axis=-1)
        errors = np.stack([each.error for each in stars._sightings], axis=-1)
        sighted = np.isfinite(errors)
        self._noise = np.where(sighted, errors, 0.0) ** 2 + known.seen_variance  # scn
        self._wobble = self._schedule.among_sightings()  # scpnn
        self._strength = companions.rms_mas(stars) ** 2  # spb

        # For each period, mix the sightings into figures that are free of the line, independent,
        # and of unit noise. A companion's share then changes only their variances.
        # Fortran's order makes the stars innermost in memory, and numpy several times faster.
        whitening = np.asfortranarray(_whitening(self._schedule, sighted, self._noise))
        half = np.einsum("scmi,scpin->scpmn", whitening, self._wobble, order="F")
        whitened = np.einsum("scpmn,scjn->scpmj", half, whitening, order="F")
        gains, axes = map(np.asfortranarray, np.linalg.eigh(whitened))
        self._mixing = np.einsum("scpjm,scjn->scpmn", axes, whitening, order="F")
        wobbling = self._strength[:, None, :, :, None] * gains.clip(min=0)[:, :, :, None]
        self._precision = 1 / (1 + wobbling)  # scpbm
        found = self._mixed(offsets - known.share[:, None, None] * known.seen)

        # The share of a known orbit is one more unknown, common to both coordinates. It is counted
        # from the stated share, in units of the stated error.
        self._by_share = self._mixed(known.share_error[:, None, None] * known.seen)
        self._share_precision = 1 + self._product(self._by_share, self._by_share)  # spb
        shift = self._product(self._by_share, found) / self._share_precision
        self._shares = known.share[:, None, None] + known.share_error[:, None, None] * shift
        self._pulls = (found - self._by_share * shift[:, None, :, :, None]) * self._precision

        chi_square = self._product(found, found) - shift**2 * self._share_precision
        log_volume = np.log(self._share_precision) - np.log(self._precision).sum(axis=(1, 4))
        log_likelihood = -(chi_square + log_volume) / 2
        weights = np.exp(log_likelihood - log_likelihood.max(axis=(1, 2), keepdims=True))
        weights *= companions.prior(stars, known.has_orbit)
        self.weights: Floats = weights / weights.sum(axis=(1, 2), keepdims=True)  # spb

    def _mixed(self, sightings: Floats) -> Floats:
        return floats(
            np.einsum("scpmn,scn->scpm", self._mixing, sightings, order="F")[:, :, :, None]
        )

    def _product(self, a: Floats, b: Floats) -> Floats:
        """Of two sets of mixed figures, over both coordinates, weighted by their precision."""
        return floats((a * b * self._precision).sum(axis=(1, 4)))

    def mean(self) -> tuple[Floats, Floats, Floats]:
        """The mean over all companions, as the `share`, `track` and `waves` of a `Wobble`."""

        def pull_on_sightings(weights: Floats) -> Floats:
            pulls = np.einsum("spb,scpbm->scpm", weights, self._pulls)
            return floats(np.einsum("scpm,scpmn->scpn", pulls, self._mixing))

        share = (self.weights * self._shares).sum(axis=(1, 2))
        waves = pull_on_sightings(self.weights * self._strength)
        # The track holds some wobble, some noise and some of the orbit, which are to be taken off.
        in_track = np.einsum("scpin,scpn->sci", self._wobble[..., _TRACK, :], waves)
        in_track += (self._noise * pull_on_sightings(self.weights).sum(axis=2))[..., _TRACK]
        in_track += share[:, None, None] * self._orbits.seen[..., _TRACK]
        return share, -in_track, waves

    def each_companion(self, jyear: Floats) -> tuple[Floats, Floats]:
        """The star's offset from its track, orbit and all, and the variance of that; both sctpb."""
        known, strength = self._orbits, self._strength[:, None, None]
        # The offset is the star at the instant, less the track's two sightings carried there.
        track = self._schedule.track_at(jyear)
        with_instant = self._schedule.with_instants(jyear)
        wobble = with_instant - np.einsum("scti,scpin->sctpn", track, self._wobble[..., _TRACK, :])
        noise = -track * self._noise[:, :, None, _TRACK]
        orbit = known.at(jyear) - np.einsum("scti,sci->sct", track, known.seen[..., _TRACK])
        orbit = orbit[..., None, None]

        # How it would scatter with no further sighting, and how it goes with each of them.
        own_wobble = 1 - np.einsum("scti,sctpi->sctp", track, (with_instant + wobble)[..., _TRACK])
        variance = strength * own_wobble[..., None] - (track * noise).sum(axis=-1)[..., None, None]
        by_wobble = np.einsum("scpmn,sctpn->sctpm", self._mixing, wobble)[..., None, :]
        by_noise = np.einsum("scpmi,scti->sctpm", self._mixing[..., _TRACK], noise)[..., None, :]
        shared = strength[..., None] * by_wobble + by_noise

        def through(figures: Floats) -> Floats:
            return floats((shared * figures[:, :, None]).sum(axis=-1))

        offset = through(self._pulls) + orbit * self._shares[:, None, None]
        variance -= (shared**2 * self._precision[:, :, None]).sum(axis=-1)
        by_share = orbit * known.share_error[:, None, None, None, None]
        by_share = by_share - through(self._by_share * self._precision)
        variance += by_share**2 / self._share_precision[:, None, None]
        return offset, variance + known.place_variance[:, None, None, None, None]


def _whitening(schedule: Schedule, sighted: Bools, noise: Floats) -> Floats:
    """Takes the track off each further sighting, and leaves noise that is independent and 1; scmn.

    A sighting that was not made gives a figure that is always 0.
    """
    count, is_motion = sighted.shape[-1], np.array(schedule.is_motion[_FURTHER], bool)
    less_track = np.tile(np.eye(count)[_FURTHER], (len(sighted), 2, 1, 1))
    track = schedule.track_at(schedule.epoch_jyear[..., _FURTHER])
    less_track[..., _TRACK] = -np.where(is_motion[:, None], [0.0, 1.0], track)
    less_track *= sighted[..., _FURTHER, None]
    covariance = (less_track * noise[..., None, :]) @ less_track.mT
    covariance += np.eye(count - 2) * ~sighted[..., _FURTHER, None]
    return floats(np.linalg.solve(np.linalg.cholesky(covariance), less_track))
