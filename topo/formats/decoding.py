"""Bytes to text, however the file was saved."""

import codecs
import re

from topo.formats.options import Reading
from topo.model.errors import TopoError, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950"]
_SAMPLE = 100_000


def decode(content: bytes, reading: Reading) -> str:
    """The text, with line feeds for line ends. A code page can only be guessed, so the guess is reported."""
    encoding = _marked_encoding(content) or reading.encoding or _declared_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except (LookupError, TypeError):
        raise TopoError(f"there is no encoding {quoted(encoding)}. Try utf-8 or cp1252.", "--encoding") from None
    except ValueError:
        if encoding:
            raise TopoError(f"this is not {encoding} text. Save it as UTF-8, or correct --encoding.") from None
        text = _in_code_page(content, reading)
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise TopoError("this is not text, nor a workbook or a drawing. Save it as TOML, JSON, CSV, xlsx or DXF.")
    return re.sub(r"\r\r?\n?", "\n", text) if "\r" in text else text


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > len(content[:400]) / 4 + min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _declared_encoding(content: bytes) -> str | None:
    found = re.match(rb"""\s*<\?xml[^>]*encoding=["']((?:ISO|windows|cp)[\w-]+)""", content[:200], re.IGNORECASE)
    return found[1].decode() if found else None


def _in_code_page(content: bytes, reading: Reading) -> str:
    for encoding in (_other_script(content[:_SAMPLE]), "cp1252", "cp1250", "latin-1"):
        try:
            text = content.decode(encoding)
        except ValueError:
            continue
        break
    reading.tell(
        "guessed-encoding",
        f"The file is not UTF-8, and was read as {encoding}. If a name looks wrong, give --encoding.",
    )
    return text


def _other_script(sample: bytes) -> str:
    """Latin scripts have an accented letter here and there; others have whole words of high bytes."""
    words = re.findall(rb"[\x80-\xff]{4,}", sample)
    if not words:
        return "cp1252"
    from charset_normalizer import from_bytes

    lines = [line for line in sample.splitlines() if not line.isascii()]
    best = from_bytes(b"\n".join(lines), cp_isolation=_OTHER_SCRIPTS).best()
    return best.encoding if best else "cp1252"
