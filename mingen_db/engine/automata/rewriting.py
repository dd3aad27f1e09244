"""A rule as a machine that reads a word from left to right."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

Word = tuple[str, ...]
# What may stand at each place of a context, from left to right.
Context = tuple[frozenset[str], ...]

START, END = "⋊", "⋉"


class State(NamedTuple):
    """Each set holds how many places of a context have matched, for every match under way."""

    behind: frozenset[int] = frozenset()
    # The machine guesses whether a site begins here, and checks the guess as it reads on.
    promised: frozenset[int] = frozenset()
    denied: frozenset[int] = frozenset()
    has_applied: bool = False
    has_just_inserted: bool = False


@dataclass(frozen=True)
class Rewrite:
    """Contexts are matched on the input. Of two sites that overlap, the left one is rewritten.

    With `each_site`, every site gives an output of its own. Without `needs_site`, a word that
    has no site passes unchanged, as it does through a repair.
    """

    focus: Word
    replacement: Word
    left: Context = ()
    right: Context = ()
    each_site: bool = False
    needs_site: bool = True

    @cached_property
    def ahead(self) -> Context:
        return literally(self.focus) + self.right

    @cached_property
    def changes_one_site(self) -> bool:
        is_anchored = any(START in place or END in place for place in self.left + self.right)
        return self.each_site or is_anchored or self.focus == self.replacement

    def start(self) -> State:
        return State(self._behind(frozenset(), START), has_applied=not self.needs_site)

    def copy(self, state: State, segment: str) -> State | None:
        """The state after leaving a segment as it is, or None if that cannot be right."""
        if self._is_due(state) and not self.each_site:
            if not self.ahead:
                return None
            state = state._replace(denied=state.denied | {0})
        return self._read(state, segment)

    def apply(self, state: State) -> State | None:
        """The state after reading the focus and writing the replacement, or None likewise."""
        if not self._is_due(state) or (self.each_site and state.has_applied):
            return None
        promised = state.promised | {0} if self.ahead else state.promised
        after: State | None = State(state.behind, promised, state.denied, True, True)
        for segment in self.focus:
            after = after and self._read(after, segment)
        return after

    def accepts(self, state: State) -> bool:
        last = self.copy(state, END)
        return last is not None and last.has_applied and not last.promised

    def _is_due(self, state: State) -> bool:
        return not state.has_just_inserted and (not self.left or len(self.left) in state.behind)

    def _behind(self, behind: frozenset[int], segment: str) -> frozenset[int]:
        left = self.left
        return frozenset(n + 1 for n in (0, *behind) if n < len(left) and segment in left[n])

    def _read(self, state: State, segment: str) -> State | None:
        ahead = self.ahead
        promised = frozenset(n + 1 for n in state.promised if segment in ahead[n])
        denied = frozenset(n + 1 for n in state.denied if segment in ahead[n])
        if len(promised) < len(state.promised) or len(ahead) in denied:
            return None
        behind = self._behind(state.behind, segment)
        return State(behind, promised - {len(ahead)}, denied, state.has_applied)


def literally(segments: Word) -> Context:
    return tuple(frozenset([segment]) for segment in segments)


def everywhere(source: Word, target: Word) -> Rewrite:
    """Replaces a sequence wherever it stands. Both may begin or end with the same boundary."""
    left = source[:1] if source[:1] == (START,) else ()
    right = source[-1:] if source[-1:] == (END,) else ()
    focus, replacement = (word[len(left) : len(word) - len(right)] for word in (source, target))
    return Rewrite(focus, replacement, literally(left), literally(right), needs_site=False)
