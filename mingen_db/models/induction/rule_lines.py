"""The rules of a file that a user wrote, whether for a word list or for a table."""

import re

from mingen_db.messages import once, some
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.cases import cases_of
from mingen_db.models.induction.hypothesis import Rule, Rules
from mingen_db.models.induction.rule_reader import NotationError, read_rule

# Its groups are the rule's number, if it has one, and its text.
RULE_LINE = re.compile(r"rule\s*(\d{0,9})\s*:(.*)", re.IGNORECASE)


class RuleLines:
    def __init__(self, alphabet: Alphabet) -> None:
        self._alphabet = alphabet
        self._by_line: dict[int, Rule] = {}
        self._last_label = -1

    @property
    def in_order(self) -> Rules:
        return tuple(self._by_line.values())

    def read(self, line: int, label: str, text: str) -> Rule:
        if label:
            if int(label) <= self._last_label:
                raise NotationError(
                    f"rule {label} stands below rule {self._last_label}. Rules apply in the "
                    "order of their lines, so move the line or renumber it."
                )
            self._last_label = int(label)
        self._by_line[line] = read_rule(self._alphabet, text)
        return self._by_line[line]

    def warnings(self, source: str) -> list[str]:
        """About rules that could change no form at all."""
        idle = {
            f"line {line}": f"Warning: {source}, line {line}: the rule does nothing, as {reason}. "
            "It is still paid for."
            for line, rule in self._by_line.items()
            if (reason := _why_idle(self._alphabet, rule))
        }
        return once(idle, "rule")


def _why_idle(alphabet: Alphabet, rule: Rule) -> str | None:
    if not alphabet.members(rule.focus or rule.change):
        return "no segment has these features"
    needed = (item for item in rule.left + rule.right if not item.star and not item.or_edge)
    if not all(alphabet.members(item.bundle) for item in needed):
        return "a class in its context holds no segment"
    if rule.focus and not rule.change_variables and not alphabet.rewrites(rule):
        images = alphabet.images(rule.change)
        stuck = "".join(
            segment for segment in alphabet.members(rule.focus) if segment not in images
        )
        return f"the change would turn {some(alphabet.decode(stuck))} into no segment of the table"
    if alphabet.exact and not cases_of(alphabet, rule):
        return "it would turn no segment into another of the table"
    return None
