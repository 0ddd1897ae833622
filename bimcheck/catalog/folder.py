"""The data folder: the secret, the uploads, and the database and the mail unless servers take those."""

import os
import secrets
import tempfile
from dataclasses import dataclass
from pathlib import Path

from bimcheck.common.errors import InputError

_SHORTEST_SECRET = 50


@dataclass(frozen=True)
class DataFolder:
    """The places in a data folder."""

    path: Path

    @property
    def database(self) -> Path:
        return self.path / "catalog.sqlite3"

    @property
    def dump(self) -> Path:
        """In a backup, the PostgreSQL database."""
        return self.path / "postgresql.dump"

    @property
    def uploads(self) -> Path:
        return self.path / "uploads"

    @property
    def mail(self) -> Path:
        return self.path / "mail"

    @property
    def secret(self) -> Path:
        return self.path / "secret"


def prepare(folder: DataFolder) -> str:
    """Create what the folder lacks, for its owner's eyes only, and return its secret."""
    try:
        for path in (folder.path, folder.uploads, folder.mail):
            path.mkdir(mode=0o700, parents=True, exist_ok=True)
        # Always written, which proves that the folder can be. It becomes the secret only where there is none.
        with tempfile.TemporaryDirectory(dir=folder.path) as scratch:
            draft = Path(scratch) / "secret"
            draft.write_text(secrets.token_urlsafe(_SHORTEST_SECRET) + "\n", encoding="ascii")
            if not os.path.lexists(folder.secret):
                draft.rename(folder.secret)
        if folder.secret.stat().st_mode & 0o077:
            folder.secret.chmod(0o600)
        secret = folder.secret.read_text(encoding="ascii", errors="replace").strip()
    except OSError as error:
        cause = f"{error.filename} is a file" if isinstance(error, FileExistsError) else error.strerror
        raise InputError(f"{folder.path} cannot be written ({cause}). Choose another folder with --data.") from None
    if len(secret) < _SHORTEST_SECRET:
        raise InputError(f"{folder.secret} is too short. Delete it to have a new one made, which logs everyone out.")
    return secret
