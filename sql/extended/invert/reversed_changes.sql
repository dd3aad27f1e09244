-- Each change read backwards. `slots` is a pattern for its outputs, and `origins` has for each of
-- them the slot of the input that it copies, or 0. (X)a(C+) with \1ä\2e has the slots [X, ä, C+, e]
-- and the origins [1, 0, 3, 0].
CREATE OR REPLACE MACRO _store.reversed_changes() AS TABLE
WITH written AS (
    SELECT
        c.group_id,
        _store.pattern_slots(c.pattern) AS input_slots,
        flatten(list_transform(c.parts, lambda part: list_transform(
            coalesce(range(part['first'], part['next']), [0]),
            lambda origin: {'origin': origin, 'literals': part['literals']}
        ))) AS pieces
    FROM _store.parted_changes() AS c
),

listed AS (
    SELECT
        w.group_id, w.input_slots,
        list_transform(w.pieces, lambda piece: piece['origin']) AS origins,
        list_transform(
            w.pieces, lambda piece: coalesce(piece['literals'], w.input_slots[piece['origin']])
        ) AS slots
    FROM written AS w
)

SELECT l.*, _store.like_pattern(array_to_string(l.slots, '')) AS like_pattern FROM listed AS l;
