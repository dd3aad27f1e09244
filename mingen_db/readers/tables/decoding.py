"""From bytes to text, without guessing where two encodings are both possible."""

import codecs
import re
import unicodedata
from collections.abc import Sequence, Set
from dataclasses import dataclass
from itertools import pairwise

from mingen_db.errors import DataError
from mingen_db.messages import code_points, counted, quoted
from mingen_db.readers.tables.sources import Source

# UTF-32's little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x1b\x7f]")

_USUAL_CODE_PAGES = ("windows-1252", "mac-roman")
_CODE_PAGES = (
    *_USUAL_CODE_PAGES,
    *(f"windows-{number}" for number in (1250, 1251, 1253, 1254, 1255, 1256, 1257)),
    *("iso-8859-2", "cp850", "koi8-r"),
)
_PUNCTUATION = frozenset("‘’“”„–—…«»°€\N{NO-BREAK SPACE}")


@dataclass(frozen=True)
class Decoding:
    """What is known of a file's encoding.

    `encoding` is the user's word for this file, and `fallback` their word for the lexicon that
    it goes with. `symbols` are ones that the file is expected to use.
    """

    encoding: str | None = None
    symbols: Set[str] = frozenset()
    fallback: str | None = None


def decode(source: Source, decoding: Decoding, notes: list[str]) -> tuple[str, str]:
    """The text, with line feeds for line ends, and the name of its encoding."""
    encoding = _choose(source, decoding, notes)
    try:
        text = source.data.decode(encoding)
    except UnicodeError as error:
        before = source.data[: getattr(error, "start", 0)].decode(encoding, errors="ignore")
        raise DataError(
            f"this is not valid {encoding}. Save the file as UTF-8, "
            "or name its encoding with --encoding.",
            source.name,
            _line_feeds(before).count("\n") + 1,
        ) from None
    # DOS ended a file with Ctrl-Z.
    text = _line_feeds(text).lstrip("\ufeff").rstrip("\x1a")
    if control := _CONTROL.search(text):
        raise DataError(
            f"holds the control character {code_points(control[0])}, so it is not text in "
            f"{encoding}. Give text, a workbook or a Parquet file, or name the --encoding.",
            source.name,
            text.count("\n", 0, control.start()) + 1,
        )
    if decoding.encoding is None:
        _refuse_double_encoding(source, text)
    return text, encoding


def refuse_lost_symbols(name: str, forms: Sequence[str], lines: Sequence[int]) -> None:
    lost = "\N{REPLACEMENT CHARACTER}"
    if lost in "".join(forms):
        damaged = [(line, form) for line, form in zip(lines, forms, strict=True) if lost in form]
        raise DataError(
            f"{quoted(damaged[0][1])} holds U+FFFD, the replacement character "
            f"({counted(len(damaged), 'such form')} in this column). The file was once opened in "
            "the wrong encoding and saved, and the symbols that stood there are lost. "
            "No --encoding can bring them back: go back to an earlier copy.",
            name,
            damaged[0][0],
        )


def unicode_encoding(data: bytes) -> str | None:
    """The form of Unicode that the bytes are in, if any."""
    if marked := _marked_encoding(data):
        return marked
    if b"\0" in data and (unmarked := _unmarked_utf16(data)):
        return unmarked
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _marked_encoding(data: bytes) -> str | None:
    return next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    """Zero bytes all on one side, and line ends that survive: a stray NUL is not enough."""
    even, odd = data[::2].count(0), data[1::2].count(0)
    if len(data) % 2 or max(even, odd) <= max(1, 4 * min(even, odd)):
        return None
    encoding = "utf-16-be" if even > odd else "utf-16-le"
    line_ends = data.decode(encoding, errors="replace").count("\n")
    is_latin = 4 * max(even, odd) > len(data)
    return encoding if is_latin or 2 * line_ends > data.count(b"\n") else None


def _choose(source: Source, decoding: Decoding, notes: list[str]) -> str:
    data, named = source.data, decoding.encoding
    found = unicode_encoding(data)
    if named:
        is_unicode = codecs.lookup(named).name.startswith(found[:6] if found else "utf")
        if found and not is_unicode and not data.isascii():
            if _marked_encoding(data):
                notes.append(
                    f"{source.name} is marked as {found}, and was read so, not as {named}."
                )
                return found
            notes.append(f"{source.name} was read as {named}, as asked, but it looks like {found}.")
        return _marked_encoding(data) or (found if found and is_unicode else named)
    if found or b"\0" in data or _is_mostly_utf8(data):
        return found or "utf-8"
    if agreed := _code_page_by_agreement(data, decoding.symbols):
        notes.append(f"{source.name} was read as {agreed}, in which its symbols are known ones.")
        return agreed
    if decoding.fallback:
        return decoding.fallback
    if spelled := _code_page_by_spelling(data):
        notes.append(
            f"{source.name} is not UTF-8 and was read as {spelled}, which gives "
            f"{quoted(_first_legacy_line(data)[1].decode(spelled))}. If wrong, pass --encoding."
        )
        return spelled
    line, sample = _first_legacy_line(data)
    readings = " and ".join(
        f"{quoted(sample.decode(name, errors='replace'))} in {name}" for name in _USUAL_CODE_PAGES
    )
    raise DataError(
        f"this is not UTF-8, and its encoding is unclear: it reads {readings}. "
        "Name the encoding with --encoding, or save the file as UTF-8.",
        source.name,
        line,
    )


def _is_mostly_utf8(data: bytes) -> bool:
    """Then a few bytes are damaged, and a code page would garble all the rest."""
    text = data.decode("utf-8", errors="surrogateescape")
    invalid = len(re.findall("[\udc80-\udcff]", text))
    return len(re.findall("[^\0-\x7f\udc80-\udcff]", text)) >= invalid


def _first_legacy_line(data: bytes) -> tuple[int, bytes]:
    return next((n, line) for n, line in enumerate(data.splitlines(), 1) if not line.isascii())


def _line_feeds(text: str) -> str:
    # Python's csv module writes CR CR LF on Windows unless it is told not to.
    return re.sub("\r\r\n|\r\n?", "\n", text) if "\r" in text else text


def _refuse_double_encoding(source: Source, text: str) -> None:
    """UTF-8 that was opened in a code page and saved again turns back into UTF-8 by that page."""
    if text.isascii():
        return
    for name in (*_USUAL_CODE_PAGES, "latin-1"):
        try:
            meant = text.encode(name).decode("utf-8")
        except UnicodeError:
            continue
        if any(unicodedata.category(character) == "Cn" for character in set(meant)):
            continue
        lines = zip(text.split("\n"), meant.split("\n"), strict=True)
        line, (seen, repaired) = next((n, x) for n, x in enumerate(lines, 1) if x[0] != x[1])
        raise DataError(
            f"{quoted(seen)} looks like {quoted(repaired)}, garbled by opening UTF-8 as {name} and "
            "saving it. Go back to the original, or pass --encoding utf-8 if it is meant.",
            source.name,
            line,
        )


def _code_page_by_agreement(data: bytes, symbols: Set[str]) -> str | None:
    """The code page that yields most of the symbols' characters; a usual one wins a tie."""
    known = set("".join(symbols))
    readings = _readings(data)
    scores = {name: len(known.intersection(reading)) for name, reading in readings.items()}
    best = max(scores.values(), default=0)
    winners = [name for name, score in scores.items() if score == best]
    winners = [name for name in winners if name in _USUAL_CODE_PAGES] or winners
    return winners[0] if best and len({readings[name] for name in winners}) == 1 else None


def _code_page_by_spelling(data: bytes) -> str | None:
    """A usual code page, if every page that yields ordinary words yields the same ones."""
    words = b" ".join(set(re.findall(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*", data)))
    readings = _readings(data)
    possible = [name for name in readings if all(map(_is_word, words.decode(name).split(" ")))]
    if len({readings[name] for name in possible}) == 1 and possible[0] in _USUAL_CODE_PAGES:
        return possible[0]
    return None


def shared_characters(data: bytes, other: bytes) -> frozenset[str]:
    """The characters of `data` in the usual code page that agrees best with another legacy file.

    Empty on a tie, as when both are in one page and every byte is valid in either.
    """
    ours, theirs = _readings(data, _USUAL_CODE_PAGES), _readings(other, _USUAL_CODE_PAGES)
    overlaps = {frozenset(a) & frozenset(b) for a in ours.values() for b in theirs.values()}
    best = [found for found in overlaps if len(found) == max(map(len, overlaps))]
    return best[0] if len(best) == 1 else frozenset()


def _readings(data: bytes, names: tuple[str, ...] = _CODE_PAGES) -> dict[str, str]:
    """What each code page that can read the data makes of its bytes above ASCII."""
    high = bytes(sorted(byte for byte in set(data) if byte > 127))
    readings = {name: high.decode(name, errors="replace") for name in names}
    return {
        name: unicodedata.normalize("NFC", text)
        for name, text in readings.items()
        if "\N{REPLACEMENT CHARACTER}" not in text
    }


def _is_word(word: str) -> bool:
    letters = [character for character in word if character not in _PUNCTUATION]
    if not all(unicodedata.category(letter) in ("Lu", "Ll", "Lo", "Mn") for letter in letters):
        return False
    scripts = {unicodedata.name(letter).split()[0] for letter in letters}
    return len(scripts) <= 1 and not any(a.islower() and b.isupper() for a, b in pairwise(letters))
