"""From a lexicon and its companion files to segmented lexemes, with a record of how it was read."""

import json
from collections.abc import Callable, Set
from dataclasses import fields, replace

from mingen_db.errors import UsageError
from mingen_db.messages import quoted, some
from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.transcription import Transcription
from mingen_db.readers.features.reading import FeatureFile, read_feature_file
from mingen_db.readers.lexicons import inventory
from mingen_db.readers.lexicons.entries import Entries, read_entries
from mingen_db.readers.lexicons.illicit import read_illicit, segment_illicit
from mingen_db.readers.lexicons.java_files import is_learner_file
from mingen_db.readers.lexicons.lexicon import Lexeme, Lexicon
from mingen_db.readers.lexicons.rewrites import read_rewrites
from mingen_db.readers.lexicons.segmenting import Segmenter
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.spacing import guess_spaced
from mingen_db.readers.tables.decoding import Decoding, shared_characters, unicode_encoding
from mingen_db.readers.tables.sources import Input, Source, load

__all__ = ["is_learner_file", "read_lexicon"]

EntryReader = Callable[[Source, ReadOptions, Decoding, Set[str], list[str]], Entries]


def read_lexicon(
    source: "Input | Source",
    options: ReadOptions,
    read: EntryReader = read_entries,
    *,
    can_rewrite: bool = True,
) -> Lexicon:
    """Read a path, "-" for standard input, or a DataFrame.

    Raises DataError for anything that cannot be read in just one way.
    """
    notes: list[str] = []
    sources = _sources(source, options)
    lexicon = sources["lexicon"]
    assert lexicon is not None
    entries, file = _entries_and_features(
        read, lexicon, sources["features"], sources["rewrites"], options, notes
    )
    forms, learner_file = entries.forms, entries.learner_file
    written = forms.inputs + forms.outputs
    symbols = frozenset(file.table.vectors if file else ())

    rewrites_file, illicit_file = sources["rewrites"], sources["illicit"]
    decoding = _companion(entries, options) if rewrites_file or illicit_file else Decoding()
    rewrites = read_rewrites(rewrites_file, decoding, notes) if rewrites_file else ()
    illicit = learner_file.illicit if learner_file and options.illicit is None else []
    if illicit_file:
        illicit = illicit + read_illicit(illicit_file, decoding, notes)

    spaced = options.spaced
    if spaced is None:
        spaced = guess_spaced(lexicon.name, written, forms.table.lines * 2, symbols, notes)
    segmenter = Segmenter(entries, options, spaced, rewrites, symbols)
    if file and options.features is None:
        notes.append(f"Features: {file.name}, found beside {lexicon.name}.")
    origin = file.name if file else _built_in(options) or _choose_built_in(segmenter, notes)
    transcription, lexemes, features = _segmented(segmenter, file, origin, notes, can_rewrite)
    return Lexicon(
        name=lexicon.name,
        lexemes=lexemes,
        features=features,
        transcription=transcription,
        extras=entries.extras,
        column_numbers=entries.column_numbers,
        input_number=entries.roles.input + 1,
        test_forms=learner_file.test_forms if learner_file else [],
        illicit=segment_illicit(illicit, transcription, features.vectors.keys(), notes),
        is_learner_file=learner_file is not None,
        settings=_resolved_settings(options, entries, sources, features=origin, spaced=spaced),
        notes=list(dict.fromkeys(notes)),
    )


def _built_in(options: ReadOptions) -> str | None:
    name = options.features.lower() if isinstance(options.features, str) else None
    return name if name in ("ipa", "none") else None


def _sources(source: "Input | Source", options: ReadOptions) -> dict[str, Source | None]:
    given = (source, options.features, options.rewrites, options.illicit)
    if sum(isinstance(item, str) and item == "-" for item in given) > 1:
        raise UsageError("Only one input can come from standard input. Give the other as a file.")
    lexicon = load(source)
    features = illicit = None
    if options.features is None:
        features = lexicon.beside(".fea")
    elif not _built_in(options):
        features = load(options.features, "the DataFrame of features")
    if options.illicit is not None:
        illicit = load(options.illicit)
    elif is_learner_file(lexicon):
        illicit = lexicon.beside(".ill")
    rewrites = None if options.rewrites is None else load(options.rewrites)
    return {"lexicon": lexicon, "features": features, "rewrites": rewrites, "illicit": illicit}


def _entries_and_features(
    read: EntryReader,
    lexicon: Source,
    features: Source | None,
    rewrites: Source | None,
    options: ReadOptions,
    notes: list[str],
) -> tuple[Entries, FeatureFile | None]:
    """Whichever of the two is in Unicode is read first, to settle the other's encoding."""
    decoding = Decoding(options.encoding)
    symbols: set[str] = set()
    if rewrites:
        symbols.update(*(old for old, _ in read_rewrites(rewrites, _preview(rewrites), [])))
    if features is None:
        if options.minus_one:
            notes.append("--minus-one was not used, since there is no table of features.")
        return read(lexicon, options, decoding, symbols, notes), None
    if _is_unicode(features):
        file = read_feature_file(features, Decoding(), notes, options.minus_one)
        decoding = replace(decoding, symbols=file.table.vectors.keys())
        return read(lexicon, options, decoding, symbols.union(file.table.vectors), notes), file
    preview = read_feature_file(features, _preview(features), [], options.minus_one)
    symbols.update(preview.table.vectors)
    decoding = replace(decoding, symbols=shared_characters(lexicon.data, features.data))
    entries = read(lexicon, options, decoding, symbols, notes)
    decoding = _companion(entries, options)
    return entries, read_feature_file(features, decoding, notes, options.minus_one)


def _is_unicode(source: Source) -> bool:
    return not source.is_text or unicode_encoding(source.data) is not None


def _preview(source: Source) -> Decoding:
    """Shows which ASCII marks a file names, before the lexicon has settled its code page."""
    return Decoding() if _is_unicode(source) else Decoding("mac-roman")


def _companion(entries: Entries, options: ReadOptions) -> Decoding:
    characters = frozenset("".join(entries.forms.inputs + entries.forms.outputs))
    return Decoding(symbols=characters, fallback=options.encoding)


def _choose_built_in(segmenter: Segmenter, notes: list[str]) -> str:
    if segmenter.entries.learner_file:
        notes.append(
            "Features: none, as in the Java learner, because no .fea file lies beside the "
            "lexicon. Pass --features with a table, or with ipa."
        )
        return "none"
    from mingen_db.phonetics.ipa import is_ipa

    _, lexemes = segmenter.segment([], ipa=True)
    others = [symbol for symbol in inventory.symbols_of(lexemes) if not is_ipa(symbol)]
    if not others:
        notes.append(
            "Features: IPA, from PanPhon, because every symbol is IPA. "
            "If the forms are ordinary spelling, pass --features none."
        )
        return "ipa"
    lines = inventory.first_lines(lexemes, others)
    listing = some([f"{quoted(symbol)} (line {line})" for symbol, line in lines.items()])
    notes.append(
        f"Features: none, because not every symbol is IPA: {listing}. "
        "For rules over natural classes, give a table with --features."
    )
    return "none"


def _segmented(
    segmenter: Segmenter, file: FeatureFile | None, origin: str, notes: list[str], can_rewrite: bool
) -> tuple[Transcription, list[Lexeme], FeatureTable]:
    name, limit = segmenter.entries.forms.table.name, segmenter.options.max_segments
    is_ipa = file is None and origin == "ipa"
    transcription, lexemes = segmenter.segment(notes, ipa=is_ipa)
    symbols = inventory.symbols_of(lexemes)
    inventory.refuse_large_inventory(name, len(symbols), limit)
    if file:
        features = inventory.from_file(file, symbols, notes)
        inventory.refuse_large_inventory(file.name, len(features.vectors), limit)
    elif is_ipa:
        from mingen_db.phonetics.ipa import ipa_table

        features = ipa_table(symbols)
    else:
        features = FeatureTable((), dict.fromkeys(symbols, ()))
    if not file:
        inventory.note_odd_symbols(name, lexemes, symbols, notes)
    origin = "IPA" if is_ipa else origin
    inventory.refuse_featureless(name, lexemes, symbols, features, origin, can_rewrite=can_rewrite)
    inventory.note_equal_vectors(symbols, features, notes)
    return transcription, lexemes, features


def _resolved_settings(
    options: ReadOptions,
    entries: Entries,
    sources: dict[str, Source | None],
    *,
    features: str,
    spaced: bool,
) -> dict[str, str | None]:
    """Every option, with what was worked out in place of None, and each input's name and hash."""
    table = entries.forms.table
    values: dict[str, object] = {f.name: getattr(options, f.name) for f in fields(options)}
    for role, source in sources.items():
        values[role] = source and source.name
        values[f"{role}_sha256"] = source and source.sha256()
    for role in ("input", "output", "mapping", "frequency", "weight"):
        index = getattr(entries.roles, role)
        values[f"{role}_column"] = None if index is None else table.names[index] or index + 1
    if joined := entries.roles.joined:
        values["mapping_column"] = [table.names[index] or index + 1 for index in joined]
        values["mapping_parts"] = entries.roles.parts
    values |= {
        "features": features,
        "spaced": spaced,
        "header": options.header if entries.learner_file else table.has_header,
        "encoding": table.raw.encoding,
        "sheet": table.raw.sheet,
        "table": table.raw.table,
    }
    if table.raw.table is not None:
        # The file's own hash would change with every other table in it.
        values["lexicon_sha256"] = table.raw.sha256()
    return {name: _setting_text(value) for name, value in values.items()}


def _setting_text(value: object) -> str | None:
    if value is None or value == ():
        return None
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
