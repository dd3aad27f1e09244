-- Inverts the one word of `typed_words`. The model proposes inputs by undoing its changes, and each
-- is then typed in and inflected. So "glɪd" may be proposed for "glʌd", but it stays only if a rule
-- does make that of it.
CREATE OR REPLACE MACRO _store.inversions(typed_words, given_pairs, mapping_names) AS TABLE
WITH given_words AS MATERIALIZED (
    FROM _store.requests(typed_words, [NULL::INTEGER], given_pairs, mapping_names, true)
),

divided_words AS (FROM _store.divisions('given_words')),

proposed AS (SELECT DISTINCT p.mapping_id, p.source FROM _store.undo('divided_words') AS p),

spelled_inputs AS (
    SELECT
        g.mapping_id, g.mapping, g.attribute_traits,
        list_transform(string_split(p.source[2:-2], ''), lambda code: coalesce(
            s.symbols[list_position(s.codes, code)], g.symbols[strpos(g.form, code) - 1]
        )) AS pieces
    FROM proposed AS p
    INNER JOIN given_words AS g ON p.mapping_id = g.mapping_id
    CROSS JOIN _store.inventory() AS s
    WHERE p.source <> '<>' AND g.form <> '<>'
),

typed_inputs AS (
    SELECT
        i.* EXCLUDE (pieces),
        unnest(_store.typings(i.pieces, t.rewrites, t.input_prefix, t.spaced)) AS typed
    FROM spelled_inputs AS i, _store.transcription AS t
),

-- Two typings may be read alike.
tried_words AS (
    SELECT d.*, d.form || d.spelled AS word_id, []::VARCHAR[] AS unknown_symbols
    FROM (
        SELECT DISTINCT e.mapping_id, e.mapping, e.attribute_traits, e.form, e.spelled, e.symbols
        FROM _store.encoded_rows('typed_inputs', false) AS e
    ) AS d
),

derived_words AS (FROM _store.derive('tried_words')),

yielding_words AS (
    SELECT r.* REPLACE (_store.ranks_yielding(r.outputs, g.spelled, g.typed, t.spaced) AS ranks)
    FROM _store.ranked_outputs('derived_words') AS r
    INNER JOIN given_words AS g ON r.mapping_id = g.mapping_id
    CROSS JOIN _store.transcription AS t
)

SELECT
    g.mapping_id, g.mapping,
    coalesce(s.input, '') AS input,
    coalesce(s.output, g.spelled) AS output,
    coalesce(s.score, 0) AS score,
    coalesce(s.probability, 0) AS probability,
    s.rule_id, s.hits, s.scope,
    coalesce(s.attested, false) AS attested,
    row_number() OVER (
        PARTITION BY g.mapping_id ORDER BY s.score DESC, s.precedence, s.input, s.output
    ) AS rank
FROM given_words AS g
LEFT JOIN _store.scored_outputs('yielding_words') AS s ON g.mapping_id = s.mapping_id;
