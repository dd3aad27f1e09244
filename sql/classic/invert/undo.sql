-- Proposes a `source` for each word, by putting a kept frame's focus back where its replacement
-- stands. "klʌŋ" gets "klɪŋ" from ɪ → ʌ in "_ ŋ ⋉". A deleted focus is put back once at most in each
-- gap. `words` names a table or CTE like `divisions`.
CREATE OR REPLACE MACRO _store.undo(words) AS TABLE
WITH kept AS (
    SELECT
        c.mapping_id, c.focus, c.replacement, f.left_literals, f.right_literals,
        c.each_site OR c.focus = c.replacement
            OR starts_with(f.left_literals, '<') OR ends_with(f.right_literals, '>') AS has_one_site,
        -- The change at one site may rewrite the literals of another, as a → i after a does in "aaa".
        NOT has_one_site AND (c.focus = '' OR list_has_any(
            string_split(c.focus, ''), string_split(f.left_literals || f.right_literals, '')
        )) AS hides_literals
    FROM _store.frames AS f
    INNER JOIN _store.changes AS c ON f.change_id = c.change_id
    WHERE f.frame_id IN (SELECT k.frame_id FROM _store.kept_rules AS k)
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

found AS (
    SELECT
        w.form, t.*,
        list_transform(_store.places_of(w.form, t.trace), lambda place: place + t.lead) AS places
    FROM _store.streamed('underlying_words') AS w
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
    SELECT c.*, _store.rewrite_sites(c.form, c.sites, c.replacement, c.focus) AS source
    FROM chosen AS c
)

SELECT r.mapping_id, r.source
FROM restored AS r
WHERE NOT r.hides_literals OR list_bool_and(list_transform(r.sites, lambda site, nth: starts_with(
    substring(
        r.source,
        site + (nth - 1) * (length(r.focus) - length(r.replacement)) - length(r.left_literals)
    ),
    r.left_literals || r.focus || r.right_literals
)));
