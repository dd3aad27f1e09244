-- Proposes a `source` for each word, by putting a kept frame's focus back where its replacement
-- stands. "klʌŋ" gets "klɪŋ" from ɪ → ʌ in "_ ŋ ⋉". A deleted focus is put back once at most in
-- each gap. `words` names a table or CTE like `divisions`.
CREATE OR REPLACE MACRO _store.undo(words) AS TABLE
WITH kept AS (
    SELECT
        f.mapping_id, f.focus, f.replacement, f.left_literals, f.right_literals,
        f.left_classes, f.right_classes,
        f.each_site OR f.is_anchored OR f.focus = f.replacement AS has_one_site,
        -- The change at one site may rewrite the literals of another, as a → i after a does in
        -- "aaa".
        NOT has_one_site AND (f.focus = '' OR list_has_any(
            string_split(f.focus, ''), string_split(f.left_literals || f.right_literals, '')
        )) AS hides_literals
    FROM _store.kept_frames() AS f
),

-- A trace is what the frame is sure to leave at each site.
traces AS (
    SELECT
        k.*,
        CASE WHEN k.hides_literals THEN 0 ELSE length(k.left_literals) END AS lead,
        CASE
            WHEN k.hides_literals THEN k.replacement
            ELSE k.left_literals || k.replacement || k.right_literals
        END AS trace
    FROM kept AS k
),

underlying_words AS (FROM _store.unrepaired(words)),

streamed_forms AS (FROM _store.streamed('underlying_words')),

found AS (
    SELECT
        w.form, w.left_traits, w.right_traits, t.*,
        list_transform(_store.places_of(w.form, t.trace), lambda place: place + t.lead) AS places
    FROM _store.word_neighbours('streamed_forms') AS w
    INNER JOIN traces AS t ON w.mapping_id = t.mapping_id AND contains(w.form, t.trace)
),

chosen AS (
    SELECT
        f.*,
        unnest(CASE
            WHEN f.has_one_site THEN list_transform(f.places, lambda place: [place])
            ELSE _store.site_choices(f.places)
        END) AS sites
    FROM found AS f
),

restored AS (
    SELECT
        c.*,
        _store.rewrite_sites(c.form, c.sites, c.replacement, c.focus) AS source,
        c.left_traits[c.sites[1] - length(c.left_literals)] AS on_left,
        c.right_traits[c.sites[-1] + length(c.replacement || c.right_literals)] AS on_right
    FROM chosen AS c
)

-- These tests only spare the time of inflecting a source that cannot be right.
SELECT r.mapping_id, r.source
FROM restored AS r
WHERE CASE
    WHEN len(r.sites) = 1 AND NOT r.hides_literals
        THEN _store.first_holding(r.left_classes, r.right_classes, r.on_left, r.on_right) > 0
    WHEN r.hides_literals THEN list_bool_and(list_transform(r.sites, lambda site, nth: starts_with(
        substring(
            r.source,
            site + (nth - 1) * (length(r.focus) - length(r.replacement)) - length(r.left_literals)
        ),
        r.left_literals || r.focus || r.right_literals
    )))
    ELSE true
END;
