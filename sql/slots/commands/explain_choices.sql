-- The choices of each output's best derivation, from left to right, each with the weights that
-- apply to it. The weights of a link go to the outer of two morphs, or to the later of two sites.
-- `nearer` is the link's other node. `kept` is the unchanged part of the lemma just before the
-- choice.
WITH requested AS MATERIALIZED (
    FROM _store.requests(
        $words::VARCHAR[], $mapping_ids::INTEGER[], $attributes::VARCHAR[][], $tags, false,
        finds_names := $finds_names
    )
),

-- Numbered as in `derive`, so that its paths go through these requests and nodes.
asked AS MATERIALIZED (
    SELECT *, row_number() OVER (ORDER BY word_id, mapping_id) AS request_id FROM requested
),

tagged AS MATERIALIZED (FROM _store.tagged_words('asked')),

places AS MATERIALIZED (FROM _store.stem_sites('tagged')),

unweighted AS MATERIALIZED (FROM _store.word_nodes('tagged', 'places')),

visits AS MATERIALIZED (
    SELECT
        request_id, output,
        generate_subscripts(node_ids, 1) AS place,
        unnest(node_ids) AS node_id,
        unnest(list_prepend(NULL, node_ids[:-2])) AS earlier,
        unnest(node_ids[2:]) AS later
    FROM _store.derive('requested')
    WHERE list_contains($outputs::VARCHAR[], output)
),

path AS MATERIALIZED (
    SELECT
        v.*, n.choice_id, n.kind, n.side, n.start,
        lag(n.stop, 1, 0) OVER (PARTITION BY v.request_id, v.output ORDER BY v.place) AS kept_from,
        CASE WHEN n.side = 'prefix' AND n.kind <> 'cut' THEN v.later ELSE v.earlier END AS nearer
    FROM visits AS v
    INNER JOIN unweighted AS n USING (request_id, node_id)
),

contexts AS (
    SELECT p.request_id, p.output, p.place, p.choice_id, c.environment, c.condition
    FROM path AS p
    INNER JOIN _store.word_contexts('tagged', 'places') AS c USING (request_id)
    WHERE c.node_id = CASE c.role WHEN 'word' THEN 0 WHEN 'site' THEN p.node_id ELSE p.nearer END
        -- A morph or a stop has a positive id, and takes the role 'affix'. A site takes 'stem'.
        AND c.role <> CASE WHEN p.node_id > 0 THEN 'stem' ELSE 'affix' END
    UNION ALL
    SELECT
        p.request_id, p.output, p.place, p.choice_id,
        unnest(_store.morph_environments(c.text, c.side)), ''
    FROM path AS p
    INNER JOIN _store.choices AS c ON p.nearer = c.choice_id AND p.node_id > 0
),

reasons AS (
    SELECT
        request_id, output, place,
        list([n.weight::VARCHAR, n.notation] ORDER BY abs(n.weight) DESC, n.notation) AS reasons
    FROM contexts
    INNER JOIN _store.choice_traits USING (choice_id)
    INNER JOIN _store.choice_weights USING (environment, condition, trait_id)
    INNER JOIN _store.weight_notations AS n USING (weight_id)
    GROUP BY request_id, output, place
)

SELECT
    r.mapping_as_given, p.output, p.kind, p.side, c.feature,
    _store.spell_result(
        substring(w.lemma, p.kept_from + 1, p.start - p.kept_from),
        r.form, r.symbols, t.alphabet, t.spaced
    ) AS kept,
    _store.spell(c.focus, t.alphabet, t.spaced) AS focus,
    _store.spell(c.text, t.alphabet, t.spaced) AS text,
    _store.spell(w.trailing_word, t.alphabet, t.spaced) AS trailing_word,
    w.features,
    coalesce(reasons.reasons, []) AS reasons
FROM path AS p
INNER JOIN asked AS r USING (request_id)
INNER JOIN tagged AS w USING (request_id)
INNER JOIN _store.choices AS c USING (choice_id)
LEFT JOIN reasons USING (request_id, output, place)
CROSS JOIN _store.transcription AS t
ORDER BY request_id, p.output, p.place
