-- In the order that the steps give them, so that each part's rules keep their order too.
INSERT INTO _store.classes
SELECT * REPLACE (row_number() OVER (ORDER BY bit_count(traits), traits) - 1 AS class_id)
FROM all_classes;

INSERT INTO _store.conditions
SELECT * REPLACE (row_number() OVER (ORDER BY bit_count(traits), traits) - 1 AS condition_id)
FROM all_conditions;
