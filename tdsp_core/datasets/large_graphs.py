"""The paper's large graphs, downloaded on request into the user's cache folder.

No checksums are pinned, so a download enters the cache only after it has been read as a graph.
"""

import os
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from platformdirs import user_cache_path

from ..errors import DownloadError, InputError
from ..graph import Graph
from ..io import read_graph
from ..provenance import Provenance
from ..work import Progress, Work
from .catalogue import LARGE_GRAPHS

_GZIP_MAGIC = b"\x1f\x8b"
_CHUNK_BYTES = 16_384
_SECONDS_OF_SILENCE = 20


def cache_folder() -> Path:
    return Path(os.environ.get("TDSP_CACHE_DIR") or user_cache_path("tdsp", appauthor=False))


def is_cached(name: str) -> bool:
    try:
        return _cached_path(name).is_file()
    except OSError:
        return False


def load_large_graph(name: str, progress: Progress | None = None) -> Graph:
    """The whole graph, from the cache or else downloaded."""
    if not is_cached(name):
        return _add_to_cache(name, progress)
    path = _cached_path(name)
    try:
        return _read(name, path)
    except InputError as error:
        path.unlink(missing_ok=True)
        raise DownloadError(
            f"The cached copy of {name} was damaged and has been removed. Download it again."
        ) from error


def _cached_path(name: str) -> Path:
    return cache_folder() / LARGE_GRAPHS[name].file_name


def _add_to_cache(name: str, progress: Progress | None) -> Graph:
    path, mirror = _cached_path(name), os.environ.get("TDSP_MIRROR")
    url = f"{mirror.rstrip('/')}/{path.name}" if mirror else LARGE_GRAPHS[name].url
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        # In a folder of its own, so that neither a failure nor a second visitor ever sees half a file.
        with TemporaryDirectory(dir=path.parent, prefix=".download-") as folder:
            arriving = Path(folder, path.name)
            _download(url, arriving, name, Work(progress=progress))
            try:
                graph = _read(name, arriving)
            except InputError as error:
                raise _failure(name, url, "what arrived is incomplete or is not the graph") from error
            arriving.replace(path)
    except OSError as error:
        raise DownloadError(
            f"Cannot write to the cache folder {path.parent}: {error.strerror}. Set TDSP_CACHE_DIR to another folder."
        ) from error
    return graph


def _download(url: str, path: Path, name: str, work: Work) -> None:
    import requests
    from urllib3.exceptions import HTTPError

    try:
        # The bytes as stored: some servers call a .gz file's own compression a transfer encoding.
        headers = {"Accept-Encoding": "identity"}
        with requests.get(url, headers=headers, stream=True, timeout=_SECONDS_OF_SILENCE) as response:
            if not response.ok:
                raise _failure(name, url, f"the server answered with error {response.status_code}")
            size = response.raw.length_remaining
            with path.open("wb") as file:
                for chunk in response.raw.stream(_CHUNK_BYTES, decode_content=False):
                    file.write(chunk)
                    work.step(f"Downloading {name}, {file.tell() / 1e6:.1f} MB", file.tell() / size if size else None)
    except requests.RequestException as error:
        raise _failure(name, url, _cause_of(error)) from error
    except HTTPError as error:
        raise _failure(name, url, "the download was cut off") from error


def _cause_of(error: Exception) -> str:
    from requests import exceptions

    match error:
        case exceptions.SSLError() if "CERTIFICATE_VERIFY_FAILED" in str(error):
            return (
                "the server's certificate is not trusted. If your network inspects secure connections, "
                "name its own certificate in REQUESTS_CA_BUNDLE"
            )
        case exceptions.SSLError():
            return "no secure connection could be agreed with the server"
        case exceptions.TooManyRedirects():
            return "the server redirects in a loop, perhaps to a page for signing in"
        case exceptions.ProxyError():
            return "the proxy cannot be reached, or refuses to connect"
        case exceptions.ReadTimeout():
            return f"the server did not answer in {_SECONDS_OF_SILENCE} seconds"
        case ValueError():
            return "that is not a web address"
    return "the server cannot be reached, so you may be offline"


def _failure(name: str, url: str, cause: str) -> DownloadError:
    advice = f"Try again, or fetch the file yourself and put it in {cache_folder()}."
    return DownloadError(f"Could not download {name} from {url}: {cause}. {advice}")


def _read(name: str, path: Path) -> Graph:
    with path.open("rb") as file:
        if file.read(len(_GZIP_MAGIC)) != _GZIP_MAGIC:
            raise InputError("It is not a gzip file.")
    return replace(read_graph(path), name=name, provenance=Provenance(sample=name))
