"""Seeded damage to a file: to its bytes, lines and fields, and to what is packed inside it."""

import bz2
import gzip
import io
import json
import lzma
import re
import zipfile

# Things that a field should not hold, or that mean something special to some reader.
ODD = [
    *"\0\t\r\n\"'\\,;/|~#*?_-+.:=()[]{}<>∅⋉⋊→␣²½٣İß\u0301\u0361\u200b\u2028\ufeff\x1c\x85\U0010ffff",
    *[
        "",
        " ",
        "->",
        "NA",
        "nan",
        "inf",
        "-1",
        "0",
        "1e999",
        "1e-999",
        "1,5",
        "50%",
        "end",
        "#DEF#",
    ],
    *["9" * 20, "9" * 400, "9" * 5000, "a" * 300, "a " * 3000, "(" * 2000, "a/" * 200, "(a)" * 60],
    *["input", "output", "segment", "frequency", "lexeme", "cell", "rule:", "start", "[+voice]*"],
]
NUMBERS = ["0", "-1", "1", "255", "16384", "65536", "1048576", "4294967295", "9" * 20, "1e9", ""]
VALUES = [
    None,
    True,
    0,
    -1,
    1.5,
    "",
    "x",
    "\0",
    "\ud800",
    "a" * 300,
    [],
    [[]],
    [None],
    {},
    {"a": 1},
]
PACKINGS = {b"\x1f\x8b": gzip, b"BZh": bz2, b"\xfd7z": lzma}


def mutated(data, rng):
    if rng.random() < 0.8:
        if data.startswith(b"PK"):
            return _in_archive(data, rng)
        if data.startswith(b'{"') and rng.random() < 0.8:
            return json.dumps(_in_json(json.loads(data), rng)).encode()
    for start, packing in PACKINGS.items():
        if data.startswith(start) and rng.random() < 0.3:
            return packing.compress(mutated(packing.decompress(data), rng))
    ways = [_bytes] if b"\0" in data else [_bytes, _lines, _fields, _fields, _column]
    for _ in range(rng.choice([1, 1, 2, 4])):
        data = rng.choice(ways)(data, rng)
    return data


def _bytes(data, rng):
    at, size = rng.randrange(len(data) + 1), rng.choice([1, 1, 2, 4, 30])
    new = rng.choice([rng.randbytes(size), b"\xff" * size, b"\0" * size, rng.choice(ODD).encode()])
    cut, inserted, deleted = data[:at], data[:at] + new + data[at:], data[:at] + data[at + size :]
    overwritten = data[:at] + new[:size] + data[at + len(new[:size]) :]
    return rng.choice([cut, inserted, deleted, *[overwritten] * 5])


def _lines(data, rng):
    lines = data.split(b"\n")
    at = rng.choice([0, rng.randrange(len(lines))])
    before, line, after = lines[:at], lines[at], lines[at + 1 :]
    choices = [before + after, [*before, line, line, *after], [line, *before, *after]]
    choices += [[*before, line], [line, *after], [line], [*before, line * 2, *after]]
    return b"\n".join(rng.choice(choices))


def _fields(data, rng):
    pieces = re.split(rb"([\t\n, ])", data)
    at = rng.randrange(rng.choice([min(len(pieces), 12), len(pieces)]))
    new = rng.choice([rng.choice(ODD).encode()] * 3 + [rng.choice(pieces)])
    pieces[at] = rng.choice([new, new, pieces[at] + new, new + pieces[at]])
    return b"".join(pieces)


def _column(data, rng):
    separator = b"\t" if b"\t" in data else b","
    rows = [line.split(separator) for line in data.split(b"\n")]
    at, new = rng.randrange(len(rows[0])), rng.choice([[], [rng.choice(ODD).encode()]])
    for row in rows[rng.randrange(2) :]:
        row[at : at + 1] = new
    return b"\n".join(map(separator.join, rows))


def _in_json(value, rng):
    if not value or not isinstance(value, dict | list) or rng.random() < 0.05:
        return rng.choice(VALUES)
    key = rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
    if rng.random() < 0.1:
        del value[key]
    else:
        value[key] = _in_json(value[key], rng)
    return value


def _in_archive(data, rng):
    old, written = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    names = old.namelist()
    chosen = rng.choice(names + [name for name in names if re.search("sheet1|content", name)] * 12)
    with zipfile.ZipFile(written, "w") as new:
        for name in names:
            if name != chosen:
                new.writestr(name, old.read(name))
            elif rng.random() < 0.95:
                new.writestr(name, _in_xml(old.read(name), rng))
    return written.getvalue()


def _in_xml(data, rng):
    pattern, replacements = rng.choice(
        [
            (rb'(?<=")\d+(?=")|(?<= r="[A-Z])\d+|(?<=<v>)\d+', NUMBERS),
            (rb'(?<==")[^"]*', [*NUMBERS, "XFD1", "ZZZ9", "b", "d", "e", "s", "date", "time"]),
            (rb"(?<=>)[^<]+", ODD),
            (rb"<[^>]+>", [""]),
        ]
    )
    found = list(re.finditer(pattern, data))
    if not found or rng.random() < 0.1:
        return _bytes(data, rng)
    match = rng.choice(found)
    return data[: match.start()] + rng.choice(replacements).encode() + data[match.end() :]
