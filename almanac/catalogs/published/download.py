"""Fetch a catalogue file from CDS into the cache, which only checked files enter."""

import os
import time
from pathlib import Path

import httpx

from almanac.catalogs.published import cds
from almanac.catalogs.published.register import CatalogFile
from almanac.core import limits, resources
from almanac.core.errors import AlmanacError
from almanac.core.notes import note, progress
from almanac.core.staging import staged
from almanac.core.textfiles import unpack

CDS = "https://cdsarc.cds.unistra.fr/ftp/"
ATTEMPTS = 3
FIRST_PAUSE_S = 0.5
SILENCE_S = 20.0
SLOWEST_BYTES_PER_S = 20_000
"""After `SILENCE_S`, a download that averages less than this is given up."""
_GZIP_MAGIC = b"\x1f\x8b"


_TRY_LATER = (httpx.codes.REQUEST_TIMEOUT, httpx.codes.TOO_MANY_REQUESTS)


class _Transient(Exception):
    """A failure that another attempt may not meet."""


def address(part: CatalogFile) -> str:
    return (os.environ.get("ALMANAC_MIRROR") or CDS).rstrip("/") + "/" + part.path


def download(part: CatalogFile) -> Path:
    """Return the cached file. Raises AlmanacError with the bare cause of a failure."""
    with staged(resources.cache_folder()) as scratch:
        data = _fetch_with_retries(part)
        relative = part.path + (".gz" if data.startswith(_GZIP_MAGIC) else "")
        (scratch / relative).parent.mkdir(parents=True)
        (scratch / relative).write_bytes(data)
    path = resources.cache_folder() / relative
    note(f"Downloaded {part.path} to {path}.")
    return path


def _fetch_with_retries(part: CatalogFile) -> bytes:
    for attempt in range(ATTEMPTS):
        time.sleep(FIRST_PAUSE_S * attempt)
        try:
            return _fetch_either_name(part)
        except _Transient as failure:
            cause = str(failure)
    raise AlmanacError(f"{cause}, in {ATTEMPTS} attempts")


def _fetch_either_name(part: CatalogFile) -> bytes:
    """CDS has changed files between plain and gzipped before, so both names are tried."""
    causes = []
    for suffix in (".gz", ""):
        try:
            data = _get(address(part) + suffix)
            _check(data, part)
        except AlmanacError as refusal:
            causes.append(str(refusal).split(";")[0])
        else:
            return data
    # One of the two names is expected to be missing, so any other cause says more.
    telling = [cause for cause in causes if "404" not in cause]
    raise AlmanacError((telling or causes)[0])


def _get(url: str) -> bytes:
    try:
        with (
            httpx.Client(timeout=SILENCE_S, follow_redirects=True, max_redirects=5) as client,
            client.stream("GET", url, headers={"Accept-Encoding": "identity"}) as response,
        ):
            if response.status_code >= 500 or response.status_code in _TRY_LATER:
                raise _Transient(f"the server answered {response.status_code}")
            if response.status_code != 200:
                raise AlmanacError(f"the server answered {response.status_code}")
            return _body(response, url.rsplit("/", 1)[-1])
    except httpx.TooManyRedirects:
        raise AlmanacError("the server redirects without end") from None
    except (httpx.InvalidURL, httpx.UnsupportedProtocol):
        raise AlmanacError("that is not an http or https address") from None
    except httpx.TimeoutException:
        raise _Transient("the server did not answer in time") from None
    except httpx.HTTPError as error:
        raise _Transient(f"the connection failed ({error})") from None


def _body(response: httpx.Response, label: str) -> bytes:
    announced = response.headers.get("Content-Length", "")
    received, start = bytearray(), time.monotonic()
    with progress(f"Downloading {label}", int(announced) if announced.isdigit() else None) as step:
        for chunk in response.iter_raw():
            received += chunk
            step(len(chunk))
            if len(received) > limits.UNPACKED_BYTES:
                raise AlmanacError("the file is far too large")
            if time.monotonic() - start > SILENCE_S + len(received) / SLOWEST_BYTES_PER_S:
                raise _Transient("the download was too slow")
    return bytes(received)


def _check(data: bytes, part: CatalogFile) -> None:
    name = Path(part.path).name
    stars = cds.read(unpack(data, name), name, part.format)
    if len(stars) != part.records and not part.often_cut:
        raise AlmanacError(f"{name} came with {len(stars)} of its {part.records} records")
