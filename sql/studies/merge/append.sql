-- Appends a part, whose mappings follow those already there. The steps number everything by
-- mapping first, so its ids shift to just what one build of all the mappings would give.
SET VARIABLE lexemes = (SELECT count(*) FROM _store.lexemes);
SET VARIABLE repairs = (SELECT count(*) FROM _store.repairs);
SET VARIABLE changes = (SELECT count(*) FROM _store.changes);
SET VARIABLE frames = (SELECT count(*) FROM _store.frames);
SET VARIABLE rules = (SELECT count(*) FROM _store.rules);

CREATE OR REPLACE TEMP TABLE new_ids AS
SELECT
    (
        SELECT list(whole.class_id ORDER BY own.class_id)
        FROM part._store.classes AS own INNER JOIN _store.classes AS whole USING (traits)
    ) AS classes,
    (
        SELECT list(whole.condition_id ORDER BY own.condition_id)
        FROM part._store.conditions AS own INNER JOIN _store.conditions AS whole USING (traits)
    ) AS conditions;

INSERT INTO _store.mappings FROM part._store.mappings;
INSERT INTO _store.cell_pairs FROM part._store.cell_pairs;
INSERT INTO _store.pair_metrics FROM part._store.pair_metrics;

INSERT INTO _store.lexemes
SELECT * REPLACE (lexeme_id + getvariable('lexemes') AS lexeme_id) FROM part._store.lexemes;

INSERT INTO _store.lexeme_extras
SELECT * REPLACE (lexeme_id + getvariable('lexemes') AS lexeme_id) FROM part._store.lexeme_extras;

INSERT INTO _store.repairs
SELECT * REPLACE (repair_id + getvariable('repairs') AS repair_id) FROM part._store.repairs;

INSERT INTO _store.changes
SELECT * REPLACE (change_id + getvariable('changes') AS change_id) FROM part._store.changes;

INSERT INTO _store.frames
SELECT * REPLACE (
    frame_id + getvariable('frames') AS frame_id,
    change_id + getvariable('changes') AS change_id
)
FROM part._store.frames;

INSERT INTO _store.rules
SELECT rules.* REPLACE (
    rule_id + getvariable('rules') AS rule_id,
    frame_id + getvariable('frames') AS frame_id,
    classes[left_class + 1] AS left_class,
    classes[right_class + 1] AS right_class,
    conditions[condition_id + 1] AS condition_id
)
FROM part._store.rules AS rules, new_ids
ORDER BY rules.rule_id;

INSERT INTO all_kept_rules
SELECT kept.* REPLACE (
    rule_id + getvariable('rules') AS rule_id,
    frame_id + getvariable('frames') AS frame_id,
    classes[left_class + 1] AS left_class,
    classes[right_class + 1] AS right_class,
    conditions[condition_id + 1] AS condition_id
)
FROM part._store.kept_rules AS kept, new_ids;

INSERT INTO _store.rule_counts
SELECT * REPLACE (rule_id + getvariable('rules') AS rule_id) FROM part._store.rule_counts;

INSERT INTO _store.rule_scores
SELECT * REPLACE (rule_id + getvariable('rules') AS rule_id) FROM part._store.rule_scores;

INSERT INTO _store.bitmap_residues
SELECT * REPLACE (
    rule_id + getvariable('rules') AS rule_id,
    part_id + getvariable('rules') AS part_id
)
FROM part._store.bitmap_residues;

INSERT INTO _store.impugnments
SELECT * REPLACE (
    rule_id + getvariable('rules') AS rule_id,
    impugned_by + getvariable('rules') AS impugned_by
)
FROM part._store.impugnments;
