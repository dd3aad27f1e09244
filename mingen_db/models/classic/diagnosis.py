"""Says why a lexicon is beyond rules that make one change in one place."""

import shlex
from collections import Counter
from collections.abc import Sequence
from difflib import Match, SequenceMatcher

from mingen_db.engine import diagnosis
from mingen_db.engine.diagnosis import FEW_PAIRS, LOPSIDED, Finding, Side, sample
from mingen_db.messages import quoted
from mingen_db.phonetics.transcription import Form, change_between
from mingen_db.readers.lexicons.lexicon import Lexeme, Lexicon


def diagnose(lexicon: Lexicon, *, keeps_rules: bool = True) -> list[str]:
    return diagnosis.diagnose(lexicon, keeps_rules=keeps_rules, checks=[_prefixes], limit=_limit)


def _prefixes(column: Side) -> Finding | None:
    """A few beginnings, such as "to " or "der " and "die ", before what the two forms share."""
    stems: list[Match] = [
        _matcher(form, other).find_longest_match()
        for form, other in zip(column.forms, column.others, strict=True)
    ]
    starts = [form[: stem.a] for form, stem in zip(column.forms, stems, strict=True)]
    common = Counter(filter(None, starts)).most_common(FEW_PAIRS)
    prefixes = [prefix for prefix, count in common if count > max(1, len(starts) // LOPSIDED)]
    found = [pair for pair, start in zip(column.pairs, starts, strict=True) if start in prefixes]
    if not column.is_nearly_all(found):
        return None
    written = [(" " if column.spaced else "").join(prefix) for prefix in prefixes]
    option = f" with --strip-{column.name}-prefix {shlex.quote(written[0])}"
    cause = (
        f"{column.every(found)} begins with {' or '.join(map(quoted, written))}, which its "
        f"{column.other_name} lacks, and a rule of this model changes only one place. Remove "
        f"that{option if len(written) == 1 else ' from the file'}, or try --model extended."
    )
    return Finding(cause, found[0])


def _limit(pairs: Sequence[Lexeme]) -> Finding | None:
    """Why pairs that are written alike still share no change."""
    if len(pairs) < FEW_PAIRS:
        return None
    mappings = len({pair.mapping for pair in pairs})
    if mappings > 1 and len(pairs) < FEW_PAIRS * mappings:
        cause = (
            f"Each of the {mappings:,} mappings is learned alone, from {len(pairs) / mappings:.1f} "
            "pairs on average. Add more lexemes, or let --model extended pool the mappings."
        )
        return Finding(cause, pairs[0])
    pairs = sample(pairs)
    likeness = [(pair, _matcher(pair.input, pair.output)) for pair in pairs]
    unrelated = [pair for pair, matcher in likeness if matcher.ratio() < 0.4]
    if 2 * len(unrelated) > len(pairs):
        cause = (
            "The two forms of a row have little in common. Check --input-column and "
            "--output-column, and that neither column was sorted or shifted on its own."
        )
        return Finding(cause, unrelated[0])
    copying = list(filter(_copies, pairs))
    if 2 * len(copying) > len(pairs):
        cause = "Most outputs copy a part of their input, which no rule of this model can do."
        return Finding(f"{cause} Try --model extended.", copying[0])
    divided = [pair for pair, matcher in likeness if len(matcher.get_opcodes()) > 2]
    if 2 * len(divided) > len(pairs):
        cause = (
            "Most pairs differ inside the word or at both its ends, and a rule of this model "
            "makes one change in one place. Try --model extended."
        )
        return Finding(cause, divided[0])
    return None


def _copies(pair: Lexeme) -> bool:
    removed, added = change_between(pair.input, pair.output)
    return not removed and _matcher(pair.input, added).find_longest_match().size > 1


def _matcher(one: Form, other: Form) -> SequenceMatcher[str]:
    return SequenceMatcher(None, one, other, autojunk=False)
