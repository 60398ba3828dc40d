"""Fetch a catalogue file from CDS into the cache, which only checked files enter."""

import os
import time
from pathlib import Path

import httpx
import numpy as np

from almanac.catalogs.names import igik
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
_PROXIES = ("ALL_PROXY", "HTTPS_PROXY", "HTTP_PROXY")
_CERTIFICATES = ("SSL_CERT_FILE", "SSL_CERT_DIR")
_TRY_LATER = (httpx.codes.REQUEST_TIMEOUT, httpx.codes.TOO_MANY_REQUESTS)


class _Transient(Exception):
    """A failure that another attempt may not meet."""


class _Busy(_Transient):
    """The server answered, but not with the file. It may have it under the other name."""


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
    causes, busy = [], None
    for suffix in (".gz", ""):
        try:
            data = _get(address(part) + suffix)
            _check(data, part)
        except AlmanacError as refusal:
            causes.append(str(refusal).split(";")[0])
        except _Busy as failure:
            busy = failure
        else:
            return data
    if busy:
        raise busy
    # One of the two names is expected to be missing, so any other cause says more.
    telling = [cause for cause in causes if "404" not in cause]
    raise AlmanacError((telling or causes)[0])


def _get(url: str) -> bytes:
    try:
        with (
            _client() as client,
            client.stream("GET", url, headers={"Accept-Encoding": "identity"}) as response,
        ):
            if response.status_code >= 500 or response.status_code in _TRY_LATER:
                raise _Busy(f"the server answered {response.status_code}")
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
        proxies = _set_variables(_PROXIES)
        by_way = f", with {' and '.join(proxies)} set" if proxies else ""
        raise _Transient(f"the connection failed ({error}){by_way}") from None


def _client() -> httpx.Client:
    """httpx reads its proxies and certificates from the environment, and may refuse them."""
    try:
        return httpx.Client(timeout=SILENCE_S, follow_redirects=True, max_redirects=5)
    except OSError:
        names, fault = _set_variables(_CERTIFICATES), "names no readable certificates"
    except (ImportError, ValueError, httpx.InvalidURL):
        names = [name for name in _set_variables(_PROXIES) if not _is_http_proxy(os.environ[name])]
        fault = "names no http or https proxy" if names else "has an entry that cannot be read"
        names = names or _set_variables(("NO_PROXY",))
    raise AlmanacError(f"{' or '.join(names) or 'a setting'} {fault}, so correct or unset it")


def _set_variables(names: tuple[str, ...]) -> list[str]:
    return [name for name, value in os.environ.items() if value and name.upper() in names]


def _is_http_proxy(address: str) -> bool:
    try:
        return httpx.URL(address if "://" in address else f"http://{address}").scheme[:4] == "http"
    except httpx.InvalidURL:
        return False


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
    count = len(stars) + len(stars.without_astrometry)
    # A mirror may hold the bright stars alone. A file that was cut short lacks the last hours of α.
    selection = count < part.records / 2 and np.isin(igik.columns()["hip"], stars.hip).all()
    if count != part.records and not (selection and part.often_cut):
        raise AlmanacError(f"{name} came with {count} of its {part.records} records")
