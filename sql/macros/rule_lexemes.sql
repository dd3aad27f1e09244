CREATE OR REPLACE MACRO main.rule_lexemes(rule_id) AS TABLE
WITH rule AS (
    SELECT
        rules.left_class, rules.right_class, changes.*,
        cells.left_literals || changes.focus || cells.right_literals AS core,
        length(cells.left_literals) AS left_length
    FROM (SELECT rule_id AS wanted_rule) AS request
    INNER JOIN _store.rules AS rules ON request.wanted_rule = rules.rule_id
    INNER JOIN _store.cells AS cells ON rules.cell_id = cells.cell_id
    INNER JOIN _store.changes AS changes ON cells.change_id = changes.change_id
),

candidates AS (
    SELECT
        rule.*, lexemes.lexeme_id, lexemes.input, lexemes.output,
        unnest(list_filter(
            range(CASE WHEN rule.core = '' THEN 2 ELSE 1 END, length(lexemes.input) + 1),
            lambda i: substring(lexemes.input, i, length(rule.core)) = rule.core
        )) AS start
    FROM rule
    INNER JOIN _store.lexemes AS lexemes ON rule.mapping_id = lexemes.mapping_id
    WHERE contains(lexemes.input, rule.core)
),

results AS (
    SELECT
        c.lexeme_id, c.input, c.output,
        _store.rewrite_sites(c.input, list(c.start + c.left_length), c.focus, c.replacement)
            AS result
    FROM candidates AS c
    INNER JOIN _store.neighbours AS lefts
        ON _store.left_neighbour(c.input, c.start, true) = lefts.neighbour
    INNER JOIN _store.neighbours AS rights
        ON _store.right_neighbour(c.input, c.start + length(c.core), true) = rights.neighbour
    WHERE get_bit(lefts.classes, c.left_class) = 1
        AND get_bit(rights.classes, c.right_class) = 1
        AND _store.position_allows(c.position, c.input, c.start + c.left_length, c.focus)
    GROUP BY c.lexeme_id, c.input, c.output, c.focus, c.replacement
)

SELECT
    results.lexeme_id,
    _store.spell(results.input, t.alphabet, t.spaced) AS input,
    _store.spell(results.output, t.alphabet, t.spaced) AS output,
    _store.spell(results.result, t.alphabet, t.spaced) AS predicted,
    results.result = results.output AS is_hit
FROM results, _store.transcription AS t
ORDER BY is_hit DESC, results.lexeme_id;
