-- Format 2.
--
-- A frame is a change with the literal segments on each side of it. Format 1 called it a cell,
-- which is the linguists' word for a place in a paradigm.
ALTER TABLE _store.cells RENAME TO frames;
ALTER TABLE _store.frames RENAME cell_id TO frame_id;
ALTER TABLE _store.rules RENAME cell_id TO frame_id;
ALTER TABLE _store.kept_rules RENAME cell_id TO frame_id;

-- This was a hash of the views and macros. They are now compared in full when a file is opened.
ALTER TABLE _store.format DROP COLUMN surface;

-- The folder of sql/ that has the model's own views and macros.
ALTER TABLE _store.format ADD COLUMN sql_folder VARCHAR;

-- In the extended model, mappings of one group share changes and rules. A group has the id of
-- its largest mapping, to which the others back off. Format 1 called it a pool.
ALTER TABLE _store.pools RENAME TO mapping_groups;
ALTER TABLE _store.mapping_groups RENAME pool_id TO group_id;

-- The extended model's changes. A pattern matches the whole word, as `(X)a(C+)` matches "Hand",
-- and a template makes the output from its parts, as `\1ä\2e` makes "Hände".
CREATE TABLE _store.pattern_changes (
    change_id INTEGER NOT NULL,
    group_id INTEGER NOT NULL,
    pattern VARCHAR NOT NULL,
    template VARCHAR NOT NULL
);

-- The extended model's frames: a change, and the literals that a tier's text must end in.
CREATE TABLE _store.tier_frames (
    frame_id INTEGER NOT NULL,
    group_id INTEGER NOT NULL,
    change_id INTEGER NOT NULL,
    tier VARCHAR NOT NULL,
    literals VARCHAR NOT NULL
);

-- Format 1 kept both in the classic tables, and only its extended grammars had groups.
INSERT INTO _store.pattern_changes
SELECT change_id, mapping_id, focus, replacement FROM _store.changes
WHERE EXISTS (FROM _store.mapping_groups)
ORDER BY change_id;

INSERT INTO _store.tier_frames
SELECT frame_id, mapping_id, change_id, tier, left_literals FROM _store.frames
WHERE EXISTS (FROM _store.mapping_groups)
ORDER BY frame_id;

ALTER TABLE _store.frames DROP COLUMN tier;

-- Every model's rules are in rules, kept_rules and rule_counts, and their frame_id refers to the
-- model's own frames. These columns are NULL in a model that has no such thing.
ALTER TABLE _store.rules ALTER right_class DROP NOT NULL;
ALTER TABLE _store.kept_rules ALTER right_class DROP NOT NULL;
ALTER TABLE _store.rule_counts ALTER repaired_hits DROP NOT NULL;
ALTER TABLE _store.rule_counts ALTER hit_frequency DROP NOT NULL;

DELETE FROM _store.changes WHERE EXISTS (FROM _store.mapping_groups);
DELETE FROM _store.frames WHERE EXISTS (FROM _store.mapping_groups);
UPDATE _store.rules SET right_class = NULL WHERE EXISTS (FROM _store.mapping_groups);
UPDATE _store.kept_rules SET right_class = NULL WHERE EXISTS (FROM _store.mapping_groups);
UPDATE _store.rule_counts SET repaired_hits = NULL, hit_frequency = NULL
WHERE EXISTS (FROM _store.mapping_groups);

UPDATE _store.format
SET sql_folder = CASE WHEN EXISTS (FROM _store.mapping_groups) THEN 'extended' ELSE 'classic' END;
