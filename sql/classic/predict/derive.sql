-- Lists the ways in which each frame's change applies to a word, with the frame's best kept rule
-- for each. For "bliss", ∅ → d has the `underlying` result "blɪsd" and, after the repairs, the
-- output "blɪst". `share` is always NULL in the classic models.
--
-- `asked` names a table or CTE like `requests`. Every word also gets one row with no precedence.
CREATE OR REPLACE MACRO _store.derive(asked) AS TABLE
WITH measured AS (
    SELECT
        w.*, 1 + coalesce(list_max(list_transform(w.symbols, lambda s: length(s))), 0) AS width
    FROM _store.streamed(asked) AS w
),

padded AS (
    SELECT
        w.*,
        _store.pad_segments(w.symbols, w.width::INTEGER, t.spaced) AS padded_form,
        _store.may_compose(w.spelled) AS has_marks
    FROM measured AS w, _store.transcription AS t
),

-- `best` is a rule's place in its frame, or else 0 or NULL if no rule matches.
winners AS (
    SELECT
        m.*,
        unnest(CASE
            WHEN m.by_site IS NULL THEN [m.best_alone]
            ELSE list_transform(
                CASE WHEN m.each_site THEN m.by_site ELSE _store.rules_alike(m.by_site) END,
                lambda rule_set: bit_position('1'::BIT, rule_set)
            )
        END) AS best,
        unnest(CASE WHEN m.each_site OR m.by_site IS NULL THEN m.sites END) AS only_site
    FROM _store.frame_matches('padded') AS m
),

applications AS (
    SELECT
        w.*, w.precedences[w.best] AS precedence,
        CASE
            WHEN w.only_site IS NOT NULL THEN [w.only_site]
            ELSE list_filter(w.sites, lambda site, nth: get_bit(w.by_site[nth], w.best - 1) = 1)
        END AS matched
    FROM winners AS w
    WHERE w.best > 0 OR w.change_id IS NULL
)

SELECT
    a.word_id, a.mapping_id, a.mapping, a.form, a.spelled AS input, a.unknown_symbols,
    a.change_id, a.precedence, NULL::DOUBLE AS share,
    _store.rewrite_sites(a.form, a.matched, a.focus, a.replacement) AS underlying_form,
    _store.spell_result(underlying_form, a.form, a.symbols, t.alphabet, t.spaced) AS underlying,
    CASE
        WHEN a.change_id IS NULL THEN ''
        -- The quick way cannot handle sites that overlap, repairs, or marks that join a letter.
        WHEN (len(a.matched) = 1 OR length(a.focus) <= 1)
            AND phonology.repairs IS NULL AND NOT a.has_marks AND NOT a.adds_marks
            THEN _store.spell_sites(
                a.padded_form, a.width, a.matched, length(a.focus), a.written, t.spaced
            )
        ELSE _store.spell_result(
            _store.repair(
                _store.rewrite_sites(a.form, a.matched, a.focus, a.replacement), phonology.repairs
            ),
            a.form, a.symbols, t.alphabet, t.spaced
        )
    END AS output
FROM applications AS a
CROSS JOIN _store.transcription AS t
LEFT JOIN _store.ordered_repairs() AS phonology ON a.mapping_id = phonology.mapping_id;
