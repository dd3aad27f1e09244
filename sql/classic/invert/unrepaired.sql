-- The stored forms that a mapping's repairs turn into each word, found by undoing them from the
-- last. With sd → st, "mɪst" may have been "mɪsd" or "mɪst". `words` names a table or CTE like
-- `divisions`.
CREATE OR REPLACE MACRO _store.unrepaired(words) AS TABLE
WITH RECURSIVE undone AS (
    SELECT w.mapping_id, w.form, phonology.repairs AS pending
    FROM query_table(words) AS w
    LEFT JOIN _store.ordered_repairs() AS phonology ON w.mapping_id = phonology.mapping_id
    UNION ALL
    SELECT u.mapping_id, u.earlier, u.pending[:-2]
    FROM (
        SELECT
            c.*,
            _store.rewrite_sites(c.form, c.sites, c.pending[-1][2], c.pending[-1][1]) AS earlier
        FROM (
            SELECT p.*, unnest(list_append(_store.site_choices(p.places), [])) AS sites
            FROM (
                SELECT undone.*, _store.places_of(undone.form, undone.pending[-1][2]) AS places
                FROM undone
                WHERE len(undone.pending) > 0
            ) AS p
        ) AS c
    ) AS u
    WHERE replace(u.earlier, u.pending[-1][1], u.pending[-1][2]) = u.form
)

SELECT u.mapping_id, u.form FROM undone AS u WHERE coalesce(len(u.pending), 0) = 0;
