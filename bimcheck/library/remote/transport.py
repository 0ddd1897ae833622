"""Asking a catalog for JSON: at the address that the user gave and nowhere else, within limits of time and size."""

import json
import re
from concurrent.futures import Future
from dataclasses import dataclass
from http import HTTPStatus
from http.client import HTTPException
from threading import Thread
from time import monotonic
from urllib.error import URLError
from urllib.parse import urljoin, urlsplit
from urllib.request import HTTPHandler, HTTPSHandler, OpenerDirector, ProxyHandler, Request

from bimcheck.common.errors import InputError
from bimcheck.library.remote.fields import harmless
from bimcheck.version import VERSION

LARGEST_ANSWER = 5_000_000
"""In bytes. A full page of products is under a tenth of this."""
_MOST_REDIRECTS = 5
_REDIRECTS = (301, 302, 303, 307, 308)
_PORTS = {"http": 80, "https": 443}
_URL = re.compile(r"[!-~]+")
_Answer = tuple[int, str, bytes]
"""The status, the Location header and the body."""


class CatalogError(InputError):
    """A catalog cannot be reached, refuses, or answers what is no answer."""


def catalog_address(typed: str) -> str:
    """A catalog's home page in one spelling, without a last slash. Raises `InputError`.

    >>> catalog_address("HTTPS://Catalog.example/shared/api/products?q=door")
    'https://catalog.example/shared'
    """
    if _origin(typed.strip()) is None:
        raise InputError(
            f'"{typed}" is not the address of a catalog. Give that of its home page, starting with http:// or '
            "https://, with no spaces, accents or password."
        )
    parts = urlsplit(typed.strip())
    return f"{parts.scheme}://{parts.netloc.lower()}{parts.path.rstrip('/').removesuffix('/api/products')}"


@dataclass(frozen=True)
class Deadline:
    """By when all the requests of a command must have finished."""

    seconds: float
    end: float

    @staticmethod
    def after(seconds: float) -> "Deadline":
        return Deadline(seconds, monotonic() + seconds)

    @property
    def left(self) -> float:
        return self.end - monotonic()


class Connection:
    """One catalog."""

    def __init__(self, address: str, deadline: Deadline) -> None:
        self.address = catalog_address(address)
        self._deadline = deadline
        self._opener = OpenerDirector()  # with no handler for files, FTP or redirects
        for handler in (ProxyHandler(), HTTPHandler(), HTTPSHandler()):
            self._opener.add_handler(handler)

    def get(self, url: str) -> tuple[int, object]:
        """The status and the content of a JSON answer. Raises `CatalogError` for any other."""
        for _ in range(_MOST_REDIRECTS + 1):
            status, location, body = self._in_time(url)
            if status not in _REDIRECTS:
                return status, self._parsed(status, body)
            url = self.within(url, location)
        raise self.fault("keeps redirecting")

    def within(self, url: str, link: str) -> str:
        """Where a link in the answer from `url` leads. Raises `CatalogError` if that is another origin."""
        try:
            target = urljoin(url, link)
        except ValueError:
            target = link
        if _origin(target) != _origin(self.address):
            raise self.fault(f'points to "{harmless(link)}", which is not followed because it is elsewhere')
        return target

    def fault(self, what: str) -> CatalogError:
        return CatalogError(f"The catalog at {self.address} {what}.")

    def _in_time(self, url: str) -> _Answer:
        """In a thread: a socket's timeout ends neither a slow name look-up nor an answer that drips in."""
        outcome: Future[_Answer] = Future()

        def work() -> None:
            try:
                outcome.set_result(self._exchange(url))
            except Exception as error:
                outcome.set_exception(error)

        Thread(target=work, daemon=True).start()
        try:
            return outcome.result(self._deadline.left)
        except (OSError, HTTPException, ValueError) as error:
            cause = error.reason if isinstance(error, URLError) else error
            if isinstance(cause, TimeoutError):
                raise self.fault(f"took over {self._deadline.seconds:g} s; --timeout gives it longer") from None
            if isinstance(cause, HTTPException):
                raise self.fault("broke off its answer, or is no web server") from None
            raise self.fault(f"cannot be reached ({harmless(str(getattr(cause, 'strerror', '') or cause))})") from None

    def _exchange(self, url: str) -> _Answer:
        request = Request(url, headers={"Accept": "application/json", "User-Agent": f"bimcheck/{VERSION}"})
        if (left := self._deadline.left) <= 0:
            raise TimeoutError
        with self._opener.open(request, timeout=left) as answer:
            return answer.status, answer.headers.get("Location", ""), answer.read(LARGEST_ANSWER + 1)

    def _parsed(self, status: int, body: bytes) -> object:
        if len(body) > LARGEST_ANSWER:
            raise self.fault(f"sent an answer of over {LARGEST_ANSWER // 1_000_000} MB")
        if status not in (HTTPStatus.OK, HTTPStatus.BAD_REQUEST, HTTPStatus.NOT_FOUND):
            raise self.fault(f"answered with HTTP status {status}")
        try:
            return json.loads(body)
        except (ValueError, RecursionError):
            raise self.fault(f"did not answer in JSON (HTTP status {status}). Check the address") from None


def _origin(url: str) -> tuple[str, str, int] | None:
    """None for all but a plain web address."""
    try:
        parts = urlsplit(url)
        port = parts.port
    except ValueError:
        return None
    if not _URL.fullmatch(url) or parts.scheme not in _PORTS or not parts.hostname or "@" in parts.netloc:
        return None
    return parts.scheme, parts.hostname, _PORTS[parts.scheme] if port is None else port
