-- Lists each way in which a change applies to a typed word, with the best kept rule that applies
-- it so. For "bliss", ∅ → d has the `underlying` result "blɪsd" and, after the repairs, the output
-- "blɪst". A word that no rule covers gets one row, with no precedence. `share` is always NULL in
-- the classic models.
CREATE OR REPLACE MACRO _store.derivations(
    typed_words, wanted_mappings, given_pairs, mapping_names := NULL
) AS TABLE
WITH words AS (
    FROM _store.requests(typed_words, wanted_mappings, given_pairs, mapping_names)
),

kept_frames AS (
    SELECT
        frames.frame_id, changes.*,
        frames.left_literals || changes.focus || frames.right_literals AS frame_text,
        length(frames.left_literals) AS left_length
    FROM _store.frames AS frames
    INNER JOIN _store.changes AS changes ON frames.change_id = changes.change_id
    WHERE frames.frame_id IN (SELECT frame_id FROM _store.kept_rules)
),

starts AS (
    SELECT word_id, mapping_id, form, attribute_traits, unnest(range(1, length(form) + 1)) AS start
    FROM words
),

-- Every substring that is no longer than some frame's text, to be joined with those on equality.
spans AS (
    SELECT
        *,
        unnest(range(
            greatest(start, _store.first_site()), least(start + longest, length(form) + 1) + 1
        )) AS stop
    FROM starts, (SELECT coalesce(max(length(frame_text)), 0) AS longest FROM kept_frames)
),

sites AS (
    SELECT
        spans.word_id,
        spans.attribute_traits,
        kept_frames.frame_id,
        kept_frames.change_id,
        kept_frames.each_site,
        spans.start + kept_frames.left_length AS site,
        _store.known(_store.left_neighbour(spans.form, spans.start, true)) AS left_neighbour,
        _store.known(_store.right_neighbour(spans.form, spans.stop, true)) AS right_neighbour
    FROM spans
    INNER JOIN kept_frames
        ON spans.mapping_id = kept_frames.mapping_id
        AND substring(spans.form, spans.start, spans.stop - spans.start) = kept_frames.frame_text
    WHERE _store.position_allows(
        kept_frames.position, spans.form, spans.start + kept_frames.left_length, kept_frames.focus
    )
),

rules AS (
    SELECT
        k.frame_id, k.precedence,
        lefts.traits | conditions.traits AS left_traits,
        rights.traits AS right_traits
    FROM _store.kept_rules AS k
    INNER JOIN _store.conditions AS conditions ON k.condition_id = conditions.condition_id
    INNER JOIN _store.classes AS lefts ON k.left_class = lefts.class_id
    INNER JOIN _store.classes AS rights ON k.right_class = rights.class_id
),

matches AS (
    SELECT sites.word_id, sites.change_id, rules.precedence, list(sites.site) AS matched
    FROM sites
    INNER JOIN _store.neighbours AS lefts ON sites.left_neighbour = lefts.neighbour
    INNER JOIN _store.neighbours AS rights ON sites.right_neighbour = rights.neighbour
    INNER JOIN rules ON sites.frame_id = rules.frame_id
    WHERE _store.holds(rules.left_traits, lefts.traits | sites.attribute_traits)
        AND _store.holds(rules.right_traits, rights.traits)
    GROUP BY
        sites.word_id, sites.change_id, rules.precedence,
        CASE WHEN sites.each_site THEN sites.site END
),

applications AS (
    SELECT word_id, change_id, matched, min(precedence) AS precedence
    FROM matches
    GROUP BY word_id, change_id, matched
),

results AS (
    SELECT
        words.*, changes.change_id, applications.precedence,
        _store.rewrite_sites(words.form, applications.matched, changes.focus, changes.replacement)
            AS result
    FROM words
    LEFT JOIN (
        applications
        INNER JOIN _store.changes AS changes ON applications.change_id = changes.change_id
    ) ON words.word_id = applications.word_id AND words.mapping_id = changes.mapping_id
)

SELECT
    r.word_id, r.mapping_id, r.mapping, r.form, r.spelled AS input, r.unknown_symbols,
    r.change_id, r.precedence, r.result AS underlying_form, NULL::DOUBLE AS share,
    _store.spell_result(r.result, r.form, r.symbols, t.alphabet, t.spaced) AS underlying,
    _store.spell_result(
        _store.repair(r.result, phonology.repairs), r.form, r.symbols, t.alphabet, t.spaced
    ) AS output
FROM results AS r
CROSS JOIN _store.transcription AS t
LEFT JOIN _store.ordered_repairs() AS phonology ON r.mapping_id = phonology.mapping_id;
