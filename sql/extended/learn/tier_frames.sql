-- Lists the frames, each of which is a change with the literals that it requires on one tier.
-- "Zeitung → Zeitungen" is in the frames of -en after "g", after "ng", after "ung" and so on.
-- Rules that differ only in a class or a condition share a frame.
SELECT DISTINCT frame_id, group_id, change_id, tier, literals
FROM seed_rules
INNER JOIN _store.pattern_changes USING (change_id)
ORDER BY frame_id
