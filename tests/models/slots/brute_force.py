"""Lists every derivation of a word and scores each, in plain Python, from the stored weights."""

import math
from collections import Counter, defaultdict
from itertools import combinations, pairwise, product

import duckdb


class BruteForce:
    """For tags of plain features, and words of the lexicon's own letters."""

    def __init__(self, path):
        with duckdb.connect(path, read_only=True) as connection:

            def rows(sql):
                return connection.execute(sql).fetchall()

            self.code = dict(rows("SELECT symbol, code FROM _store.segments"))
            self.vowels = {
                self.code[s] for (s,) in rows("SELECT segment FROM segments WHERE is_vowel")
            }
            self.choices = connection.execute("FROM _store.choices").df().to_dict("records")
            self.pairs = set(rows("FROM _store.choice_pairs"))
            self.properties = {p for (p,) in rows("SELECT property FROM _store.tag_properties")}
            self.seen = {
                tuple(features) for (features,) in rows("SELECT features FROM _store.feature_sets")
            }
            self.calibration = {s: rest for s, *rest, _ in rows("FROM _store.calibrations")}
            self.weights = defaultdict(list)
            for choice, *weight in rows(
                "SELECT choice_id, environment, condition, weight "
                "FROM _store.choice_weights JOIN _store.choice_traits USING (trait_id)"
            ):
                self.weights[choice].append(weight)

    def shape(self, text):
        return "".join("V" if c in self.vowels else "C" for c in text)

    def melody(self, text):
        return "".join(c for c in text if c in self.vowels)

    def of_word(self, lemma):
        vowels = self.melody(lemma)
        return {
            *("", f"lemma:{lemma}", f"shape:{self.shape(lemma)}", f"melody:{vowels}"),
            *(
                f"first_vowel:{vowels[:1]}",
                f"last_vowel:{vowels[-1:]}",
                f"last_vowels:{vowels[-2:]}",
            ),
            *(f"end:{('<' + lemma)[-n:]}" for n in (1, 2, 3, 4)),
            *(f"start:{lemma[:n]}" for n in (1, 2, 3)),
            *(f"has_vowel:{vowel}" for vowel in vowels),
        }

    def licences(self, left, right):
        shapes = f"after_shape:{self.shape(left)}", f"before_shape:{self.shape(right)}"
        return {f"after:{left[-1]}", f"before:{right[0]}", *shapes}

    def of_site(self, left, right):
        return self.licences(left, right) | {
            *(f"after:{('<' + left)[-2:]}", f"before:{(right + '>')[:2]}", f"before:{right}>"),
            f"between:{left[-1]}{right[0]}",
            *(f"after_melody:{self.melody(left)}", f"before_melody:{self.melody(right)}"),
            *(f"after_vowels:{len(self.melody(left))}", f"before_vowels:{len(self.melody(right))}"),
        }

    def of_edge(self, text, side, cut=None):
        def end(letters, n):
            return letters[-n:] if side == "suffix" else letters[:n]

        found = {f"edge:{end(text, 1)}", f"edge_class:{self.shape(end(text, 1))}"}
        found |= {f"edge_vowel:{end(self.melody(text), 1)}", f"edge_pair:{end(text, 2)}"}
        if cut is None:
            skeleton = "".join("V" if c in self.vowels else c for c in text)
            return found | {f"morph:{text}", f"skeleton:{skeleton}"}
        return found | {f"cut:{cut}", *(f"cut_edge:{cut}|{end(text, n)}" for n in (1, 2))}

    def weigh(self, choice, environments):
        own = self.weights[choice["choice_id"]]
        return sum(w for e, c, w in own if e in environments and c in self.conditions)

    def having(self, **values):
        return [c for c in self.choices if all(c[name] == v for name, v in values.items())]

    def affixes(self, side, cut, stem, features, of_word):
        """Each filling of the slots outside a cut, as its text and its harmony."""
        slots = [[None, *self.having(side=side, feature=f)] for f in ["", *features]]
        for filling in product(*slots):
            if filling[0] and (cut["choice_id"], filling[0]["choice_id"]) not in self.pairs:
                continue
            morphs = sorted(filter(None, filling), key=lambda morph: morph["position"])
            inner = [self.of_edge(stem, side, cut["focus"])]
            inner += [self.of_edge(morph["text"], side) for morph in morphs]
            outer = [*morphs, *self.having(kind="stop", side=side)]
            harmony = sum(self.weigh(c, e | of_word) for c, e in zip(outer, inner, strict=True))
            yield "".join(m["text"] for m in morphs[:: 1 if side == "suffix" else -1]), harmony

    def changes(self, lemma, first, last, earlier=None):
        """Each chain of changes that keeps a letter after `first` and one before `last`."""
        yield []
        for change, start in product(self.having(kind="change"), range(first + 1, last)):
            stop = start + len(change["focus"])
            if stop < last and lemma[start:stop] == change["focus"]:
                shared = self.licences(lemma[:start], lemma[stop:]) & set(change["licences"])
                is_next = earlier is None or (earlier, change["choice_id"]) in self.pairs
                if is_next and len(shared) > (change["focus"] == ""):
                    for rest in self.changes(lemma, stop, last, change["choice_id"]):
                        yield [(change, start, stop), *rest]

    def derivations(self, lemma, features):
        of_word = self.of_word(lemma)
        for front, back in product(
            *(self.having(kind="cut", side=s) for s in ("prefix", "suffix"))
        ):
            first, last = len(front["focus"]), len(lemma) - len(back["focus"])
            fits = lemma.startswith(front["focus"]) and lemma.endswith(back["focus"])
            if not fits or (first >= last and first > 0):
                continue
            prefixes = list(self.affixes("prefix", front, lemma[first:], features, of_word))
            suffixes = list(self.affixes("suffix", back, lemma[:last], features, of_word))
            for chain in self.changes(lemma, first, last):
                stem, harmony = "", self.weigh(front, of_word)
                sites = [(front, 0, first), *chain, (back, last, len(lemma))]
                for (earlier, _, kept), (choice, start, stop) in pairwise(sites):
                    stem += lemma[kept:start] + choice["text"]
                    own = set() if choice is back else self.of_site(lemma[:start], lemma[stop:])
                    harmony += self.weigh(
                        choice, of_word | own | {f"change:{earlier['choice_id']}"}
                    )
                for (prefix, left), (suffix, right) in product(prefixes, suffixes):
                    yield prefix + stem + suffix, harmony + left + right

    def outputs(self, word, tag):
        """The outputs' probabilities and best harmonies, and whether the last place is tied."""
        features = sorted(tag.split(";"))
        self.conditions = {"", "just " + ";".join(features), *features}
        self.conditions |= {f"no {p}" for p in self.properties.difference(features)}
        self.conditions |= {f"{one} and {other}" for one, other in combinations(features, 2)}
        sharpness, trust = self.calibration[tuple(features) in self.seen]
        lemma = "".join(map(self.code.get, word))
        ranked = sorted(self.derivations(lemma, features), key=lambda d: -d[1])
        total = sum(math.exp(sharpness * harmony / 100) for _, harmony in ranked)
        spell = str.maketrans({code: symbol for symbol, code in self.code.items()})
        probabilities, harmonies = Counter(), {}
        # Which of several that tie for the last place is listed is no part of the definition.
        is_tied = len(ranked) > 20 and ranked[19][1] == ranked[20][1]
        for text, harmony in ranked[:20]:
            if harmony >= ranked[0][1] - 600 / sharpness:
                probabilities[text.translate(spell)] += (
                    trust * math.exp(sharpness * harmony / 100) / total
                )
                harmonies.setdefault(text.translate(spell), harmony / 100)
        return probabilities, harmonies, is_tied and ranked[19][1] >= ranked[0][1] - 600 / sharpness
