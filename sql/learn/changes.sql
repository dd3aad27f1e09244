SELECT
    row_number() OVER (ORDER BY mapping_id, focus, replacement, position) AS change_id,
    mapping_id,
    focus,
    replacement,
    position
FROM base_rules
GROUP BY mapping_id, focus, replacement, position
