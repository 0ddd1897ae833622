"""What the environment says about a catalog: its database, its mail and its public address."""

from collections.abc import Mapping
from dataclasses import dataclass
from email.utils import parseaddr
from typing import Any
from urllib.parse import unquote, urlsplit

import dj_database_url

from bimcheck.common.errors import InputError

DATABASE = "BIMCHECK_CATALOG_DATABASE"
SMTP = "BIMCHECK_CATALOG_SMTP"
SENDER = "BIMCHECK_CATALOG_SENDER"
PUBLIC_URL = "BIMCHECK_CATALOG_URL"

_SMTP_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}


@dataclass(frozen=True)
class MailServer:
    """Where mail is handed over. `scheme` says how the connection is encrypted."""

    scheme: str
    host: str
    port: int
    user: str
    password: str


@dataclass(frozen=True)
class Environment:
    """Each `None` leaves the default: SQLite, mail in files, and no visitors but those on this machine."""

    database: Mapping[str, Any] | None = None
    mail_server: MailServer | None = None
    sender: str | None = None
    public_url: str | None = None


def read_environment(variables: Mapping[str, str]) -> Environment:
    """The catalog's variables, checked. No message repeats a value that may hold a password."""
    database, smtp, sender, url = (variables.get(name, "").strip() for name in (DATABASE, SMTP, SENDER, PUBLIC_URL))
    if (smtp or sender) and ("@" not in parseaddr(sender)[1] or not sender.isprintable()):
        raise InputError(f"{SENDER} must be the address that mail comes from, such as catalog@example.org.")
    return Environment(
        database=_database(database) if database else None,
        mail_server=_mail_server(smtp) if smtp else None,
        sender=sender or None,
        public_url=_public_url(url) if url else None,
    )


def _database(url: str) -> Mapping[str, Any]:
    try:
        database = dj_database_url.parse(url)
        if database["ENGINE"] == "django.db.backends.postgresql" and database["NAME"]:
            return database
    except ValueError:
        pass
    raise InputError(f"{DATABASE} must be like postgresql://user:password@host:5432/name, or unset for SQLite.")


def _mail_server(url: str) -> MailServer:
    try:
        parts = urlsplit(url)
        if parts.scheme in _SMTP_PORTS and parts.hostname and not parts.path.strip("/"):
            user, password = unquote(parts.username or ""), unquote(parts.password or "")
            return MailServer(parts.scheme, parts.hostname, parts.port or _SMTP_PORTS[parts.scheme], user, password)
    except ValueError:
        pass
    raise InputError(f"{SMTP} must be like smtp+starttls://user:password@host:587, or start with smtps:// or smtp://.")


def _public_url(url: str) -> str:
    try:
        parts = urlsplit(url)
        has_more = parts.path.strip("/") or parts.query or parts.fragment or "@" in parts.netloc
        if parts.scheme == "https" and parts.hostname and url.isascii() and not has_more:
            return f"https://{parts.netloc.lower().removesuffix(':443') if parts.port else parts.hostname}"
    except ValueError:
        pass
    raise InputError(f"{PUBLIC_URL} must be an HTTPS address without a path, such as https://catalog.example.org.")
