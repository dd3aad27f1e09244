-- Lists the lexemes in one rule's scope, with what the rule makes of each and whether that is a
-- hit. For ɪ → ʌ / X _ ŋ ⋉, "cling" is a hit, and "sing", predicted to be "sung", is not. It
-- follows the definition of hits and scope with no fast path, so it can check a rule's counts.
CREATE OR REPLACE MACRO main.rule_lexemes(rule_id) AS TABLE
WITH rule AS (
    SELECT
        changes.*,
        lefts.traits AS left_traits,
        rights.traits AS right_traits,
        conditions.traits AS condition,
        frames.left_literals || changes.focus || frames.right_literals AS frame_text,
        frames.left_literals
    -- Without the unnest, DuckDB 2 answers a join by working through every rule of the file.
    FROM (SELECT unnest([rule_id]) AS _wanted WHERE _store.is_in_use(GRAMMAR_IDENTITY)) AS request
    INNER JOIN _store.rules AS rules ON request._wanted = rules.rule_id
    INNER JOIN _store.frames AS frames ON rules.frame_id = frames.frame_id
    INNER JOIN _store.changes AS changes ON frames.change_id = changes.change_id
    INNER JOIN _store.conditions AS conditions ON rules.condition_id = conditions.condition_id
    INNER JOIN _store.classes AS lefts ON rules.left_class = lefts.class_id
    INNER JOIN _store.classes AS rights ON rules.right_class = rights.class_id
),

applications AS (
    SELECT
        s.lexeme_id, s.mapping_id, s.input, s.output,
        min(s.site) AS site,
        _store.rewrite_sites(s.input, list(s.site), s.focus, s.replacement) AS result
    FROM _store.lexeme_sites('rule') AS s
    WHERE _store.holds(s.condition, s.attributes)
        AND _store.holds(s.left_traits, s.on_left)
        AND _store.holds(s.right_traits, s.on_right)
    GROUP BY
        s.lexeme_id, s.mapping_id, s.input, s.output, s.focus, s.replacement,
        CASE WHEN s.each_site THEN s.site END
),

-- Of a lexeme's several results, the right one stands for it, or else the leftmost.
results AS (
    SELECT
        a.lexeme_id, a.input, a.output,
        arg_min(a.repaired, (a.repaired <> a.output, a.site)) AS result
    FROM (
        SELECT applications.*, _store.repair(applications.result, phonology.repairs) AS repaired
        FROM applications
        LEFT JOIN _store.ordered_repairs() AS phonology
            ON applications.mapping_id = phonology.mapping_id
    ) AS a
    GROUP BY a.lexeme_id, a.input, a.output
)

-- These columns are public, so the extended model's macro of this name ends in the same way.
SELECT
    results.lexeme_id,
    _store.spell(results.input, t.alphabet, t.spaced) AS input,
    _store.spell(results.output, t.alphabet, t.spaced) AS output,
    _store.spell(results.result, t.alphabet, t.spaced) AS predicted,
    results.result = results.output AS is_hit
FROM results, _store.transcription AS t
ORDER BY is_hit DESC, results.lexeme_id;
