"""What the user should know about a list of test words and their predictions."""

import json
import re
from collections.abc import Mapping, Sequence

from mingen_db.analysis.requests import Request
from mingen_db.analysis.stand_ins import StandIn
from mingen_db.messages import code_points, named_symbol, once
from mingen_db.models.model import Model
from mingen_db.phonetics.transcription import normalize


def unknown_symbols(model: Model, first_with: Mapping[str, Request]) -> list[str]:
    warnings = {
        named_symbol(symbol): (
            f'The grammar does not know "{symbol}" ({code_points(symbol)}), first in '
            f"{request.describe()}. It matches only {model.wildcards}."
        )
        for symbol, request in first_with.items()
    }
    return once(warnings, "symbol")


def dropped_kinds(settings: Mapping[str, str | None], requests: Sequence[Request]) -> list[str]:
    """Test words keep their rows, even of a kind that was left out of the lexicon."""
    warnings = []
    for pattern in json.loads(settings.get("drop") or "[]"):
        if found := [r for r in requests if re.search(pattern, normalize(r.word))]:
            warnings.append(
                f'The grammar was built with --drop "{pattern}", so none of its forms match that, '
                f"but {len(found):,} of these words do, first {found[0].describe()}."
            )
    return warnings


def unsupported(found: Sequence[Request]) -> list[str]:
    """For the words that only a fallback rule covers."""
    if not found:
        return []
    return [
        f"Only a rule with no hits covers {len(found):,} of these words, first "
        f"{found[0].describe()}. Its output has probability 1 for want of a rival: go by the score."
    ]


def missing_mappings(stand_ins: Mapping[str, StandIn], strays: Sequence[Request]) -> list[str]:
    """`strays` name a mapping that the grammar lacks, and that none stands in for."""
    first: dict[str, Request] = {}
    for request in strays:
        first.setdefault(str(request.mapping), request)
    replaced = {
        f"{tag} (as in {name})": (
            f"The grammar has no mapping {tag}, so its words are inflected as in {name}. That is a "
            f"guess, so their scores and probabilities are multiplied by {trust:.2g}."
        )
        for tag, (name, trust) in stand_ins.items()
    }
    unanswered = {
        tag: f"The grammar has no mapping {tag}, so its words get no output, as {r.describe()}."
        for tag, r in first.items()
    }
    return once(replaced, "mapping") + once(unanswered, "mapping")
