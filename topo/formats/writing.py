"""Writing a file whole or not at all."""

import os
import secrets
from pathlib import Path

from topo.model.errors import TopoError


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace the file at `path` only once all of `content` is on disk. Text is written as UTF-8."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".topo-{secrets.token_hex(6)}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise TopoError("this is a folder or a device. Name a file to write.", source=str(path))
        try:
            draft.write_bytes(content.encode(errors="replace") if isinstance(content, str) else content)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise TopoError(f"cannot write it: {error.strerror}. Choose another place.", source=str(path)) from None
