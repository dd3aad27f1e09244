CREATE OR REPLACE MACRO main.rule_lexemes(rule_id) AS TABLE
WITH rule AS (
    SELECT
        changes.*,
        lefts.traits AS left_traits,
        rights.traits AS right_traits,
        cells.left_literals || changes.focus || cells.right_literals AS core,
        length(cells.left_literals) AS left_length
    FROM (SELECT rule_id AS _wanted) AS request
    INNER JOIN _store.rules AS rules ON request._wanted = rules.rule_id
    INNER JOIN _store.cells AS cells ON rules.cell_id = cells.cell_id
    INNER JOIN _store.changes AS changes ON cells.change_id = changes.change_id
    INNER JOIN _store.classes AS lefts ON rules.left_class = lefts.class_id
    INNER JOIN _store.classes AS rights ON rules.right_class = rights.class_id
),

starts AS (
    SELECT
        rule.*, lexemes.lexeme_id, lexemes.input, lexemes.output,
        unnest(range(
            CASE WHEN rule.core = '' THEN 2 ELSE strpos(lexemes.input, rule.core) END,
            length(lexemes.input) - greatest(length(rule.core), 1) + 2
        )) AS start
    FROM rule
    INNER JOIN _store.lexemes AS lexemes ON rule.mapping_id = lexemes.mapping_id
    WHERE contains(lexemes.input, rule.core)
),

results AS (
    SELECT
        s.lexeme_id, s.input, s.output,
        _store.rewrite_sites(s.input, list(s.start + s.left_length), s.focus, s.replacement)
            AS result
    FROM starts AS s
    INNER JOIN _store.neighbours AS lefts
        ON _store.left_neighbour(s.input, s.start, true) = lefts.neighbour
    INNER JOIN _store.neighbours AS rights
        ON _store.right_neighbour(s.input, s.start + length(s.core), true) = rights.neighbour
    WHERE substring(s.input, s.start, length(s.core)) = s.core
        AND _store.holds(s.left_traits, lefts.traits)
        AND _store.holds(s.right_traits, rights.traits)
        AND _store.position_allows(s.position, s.input, s.start + s.left_length, s.focus)
    GROUP BY s.lexeme_id, s.input, s.output, s.focus, s.replacement
)

SELECT
    results.lexeme_id,
    _store.spell(results.input, t.alphabet, t.spaced) AS input,
    _store.spell(results.output, t.alphabet, t.spaced) AS output,
    _store.spell(results.result, t.alphabet, t.spaced) AS predicted,
    results.result = results.output AS is_hit
FROM results, _store.transcription AS t
ORDER BY is_hit DESC, results.lexeme_id;
