-- The lexemes in a stem change's scope, hits first. A stem change makes no whole form, so a lexeme
-- whose segmentation lacks it has no `predicted`.
CREATE OR REPLACE MACRO main.rule_lexemes(rule_id) AS TABLE
WITH wanted AS (
    SELECT rule_id AS _rule
),

pairs AS (
    SELECT
        l.lexeme_id AS request_id, l.input AS form, l.output, m.name AS mapping,
        l.attributes AS attribute_traits
    FROM _store.lexemes AS l
    INNER JOIN _store.mappings AS m ON l.mapping_id = m.mapping_id
),

tagged AS (FROM _store.tagged_words('pairs')),

in_scope AS (
    SELECT DISTINCT s.request_id, list_contains(c.lexeme_ids, s.request_id) AS is_hit
    FROM wanted
    INNER JOIN _store.stem_changes AS c ON wanted._rule = c.rule_id
    INNER JOIN _store.stem_sites('tagged') AS s
        ON c.place = s.side AND c.focus = s.focus AND (s.kind = 'cut' OR c.replacement = s.text)
)

SELECT
    p.request_id AS lexeme_id,
    _store.spell(p.form, t.alphabet, t.spaced) AS input,
    _store.spell(p.output, t.alphabet, t.spaced) AS output,
    CASE WHEN s.is_hit THEN _store.spell(p.output, t.alphabet, t.spaced) END AS predicted,
    s.is_hit
FROM in_scope AS s
INNER JOIN pairs AS p ON s.request_id = p.request_id
CROSS JOIN _store.transcription AS t
WHERE _store.is_in_use(GRAMMAR_IDENTITY)
ORDER BY s.is_hit DESC, p.request_id;
