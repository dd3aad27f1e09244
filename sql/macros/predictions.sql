-- Every output of each word, with the best rule that yields it. `wanted_mappings` gives each
-- word's mapping_id, or NULL for all. A word that no rule covers gets one row, with no output.
CREATE OR REPLACE MACRO _store.predictions(typed_words, wanted_mappings) AS TABLE
WITH words AS (
    SELECT encoded.*, mappings.mapping_id, mappings.name AS mapping
    FROM _store.encoded_words(typed_words, false) AS encoded
    INNER JOIN (
        SELECT
            unnest(wanted_mappings) AS mapping_id,
            generate_subscripts(wanted_mappings, 1) AS word_id
    ) AS wanted ON encoded.word_id = wanted.word_id
    INNER JOIN _store.mappings AS mappings
        ON coalesce(wanted.mapping_id = mappings.mapping_id, true)
),

kept_cells AS (
    SELECT
        cells.cell_id, changes.*,
        cells.left_literals || changes.focus || cells.right_literals AS core,
        length(cells.left_literals) AS left_length
    FROM _store.cells AS cells
    INNER JOIN _store.changes AS changes ON cells.change_id = changes.change_id
    WHERE cells.cell_id IN (SELECT cell_id FROM _store.kept_rules)
),

starts AS (
    SELECT word_id, mapping_id, form, unnest(range(1, length(form) + 1)) AS start FROM words
),

spans AS (
    SELECT *, unnest(range(greatest(start, 2), length(form) + 2)) AS stop FROM starts
),

sites AS (
    SELECT
        spans.word_id,
        kept_cells.cell_id,
        kept_cells.change_id,
        spans.start + kept_cells.left_length AS site,
        _store.known(_store.left_neighbour(spans.form, spans.start, true)) AS left_neighbour,
        _store.known(_store.right_neighbour(spans.form, spans.stop, true)) AS right_neighbour
    FROM spans
    INNER JOIN kept_cells
        ON spans.mapping_id = kept_cells.mapping_id
        AND substring(spans.form, spans.start, spans.stop - spans.start) = kept_cells.core
    WHERE _store.position_allows(
        kept_cells.position, spans.form, spans.start + kept_cells.left_length, kept_cells.focus
    )
),

rules AS (
    SELECT k.cell_id, k.precedence, lefts.traits AS left_traits, rights.traits AS right_traits
    FROM _store.kept_rules AS k
    INNER JOIN _store.classes AS lefts ON k.left_class = lefts.class_id
    INNER JOIN _store.classes AS rights ON k.right_class = rights.class_id
),

matches AS (
    SELECT sites.word_id, sites.change_id, rules.precedence, list(sites.site) AS matched
    FROM sites
    INNER JOIN _store.neighbours AS lefts ON sites.left_neighbour = lefts.neighbour
    INNER JOIN _store.neighbours AS rights ON sites.right_neighbour = rights.neighbour
    INNER JOIN rules ON sites.cell_id = rules.cell_id
    WHERE _store.holds(rules.left_traits, lefts.traits)
        AND _store.holds(rules.right_traits, rights.traits)
    GROUP BY sites.word_id, sites.change_id, rules.precedence
),

applications AS (
    SELECT word_id, change_id, matched, min(precedence) AS precedence
    FROM matches
    GROUP BY word_id, change_id, matched
),

outputs AS (
    SELECT
        words.word_id,
        words.mapping_id,
        _store.rewrite_sites(words.form, applications.matched, changes.focus, changes.replacement)
            AS result,
        min(applications.precedence) AS precedence
    FROM applications
    INNER JOIN _store.changes AS changes ON applications.change_id = changes.change_id
    INNER JOIN words
        ON applications.word_id = words.word_id AND changes.mapping_id = words.mapping_id
    GROUP BY words.word_id, words.mapping_id, result
),

spelled AS (
    -- Two strings of segments that are written alike are one output.
    SELECT
        words.word_id,
        words.mapping_id,
        -- The word spells its own segments, which may be no part of the lexicon's alphabet.
        _store.join_segments(list_transform(
            string_split(trim(outputs.result, '<>'), ''),
            lambda c: coalesce(
                words.symbols[nullif(strpos(words.form, c), 0) - 1],
                t.alphabet[unicode(c) - 255]
            )
        ), t.spaced) AS output,
        min(outputs.precedence) AS precedence
    FROM outputs
    INNER JOIN words ON outputs.word_id = words.word_id AND outputs.mapping_id = words.mapping_id
    CROSS JOIN _store.transcription AS t
    GROUP BY ALL
),

attested AS (
    SELECT l.mapping_id, l.input, list(l.output) AS outputs
    FROM _store.lexemes AS l
    GROUP BY l.mapping_id, l.input
),

scored AS (
    SELECT
        words.*, rules.rule_id, rules.hits, rules.scope, rules.precedence,
        coalesce(spelled.output, '') AS output,
        coalesce(rules.score, 0) AS score,
        coalesce(list_contains(
            list_transform(attested.outputs, lambda o: _store.spell(o, t.alphabet, t.spaced)),
            spelled.output
        ), false) AS attested
    FROM words
    CROSS JOIN _store.transcription AS t
    LEFT JOIN spelled ON words.word_id = spelled.word_id AND words.mapping_id = spelled.mapping_id
    LEFT JOIN _store.kept_rules AS rules ON spelled.precedence = rules.precedence
    LEFT JOIN attested ON words.mapping_id = attested.mapping_id AND words.form = attested.input
)

SELECT
    word_id, mapping_id, mapping, spelled AS input, output, score,
    -- Summed in sorted order, so that the last digit does not depend on the threads.
    coalesce(score / nullif(list_sum(list_sort(list(score) OVER rivals)), 0), 0) AS probability,
    rule_id, hits, scope, attested, unknown_symbols,
    row_number() OVER (rivals ORDER BY precedence, output) AS rank
FROM scored
WINDOW rivals AS (PARTITION BY word_id, mapping_id);
