-- Takes each change apart. `parts` has the pieces of its template: literals, or a group as the
-- numbers of its first slot and of the slot after it. For (X)a(C+), the template \1ä\2e has the
-- slots from 1 to 2, then ä, the slots from 3 to 4, and e.
CREATE OR REPLACE MACRO _store.parted_changes() AS TABLE
WITH split AS (
    SELECT c.*, regexp_split_to_array(c.pattern, '[()]') AS stretches
    FROM _store.pattern_changes AS c
),

-- Group n is stretch 2n, since a stretch outside the groups, perhaps empty, comes before each.
counted AS (
    SELECT
        s.*,
        list_transform(s.stretches, lambda stretch, nth: 1 + len(
            _store.pattern_slots(array_to_string(s.stretches[:nth], '('))
        )) AS next_slots
    FROM split AS s
)

SELECT
    c.*,
    list_transform(regexp_extract_all(c.template, '\\[1-9]|[^\\]+'), lambda part: {
        'literals': CASE WHEN part[1] <> '\' THEN part END,
        'first': c.next_slots[2 * try_cast(part[2:] AS INTEGER) - 1],
        'next': c.next_slots[2 * try_cast(part[2:] AS INTEGER)]
    }) AS parts
FROM counted AS c;
