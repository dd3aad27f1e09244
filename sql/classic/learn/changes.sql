-- Numbers the distinct changes, focus → replacement, of each mapping. "cling → clung" and
-- "sting → stung" have the same one, ɪ → ʌ.
SELECT
    row_number() OVER (ORDER BY mapping_id, focus, replacement, position) AS change_id,
    mapping_id,
    focus,
    replacement,
    position,
    $each_site AS each_site
FROM base_rules
GROUP BY mapping_id, focus, replacement, position
