-- Spells the text of an environment or a trait, in which C, V, digits and boundaries can stand
-- among the stored characters. "Vk>" gives "Vk⋉", and an empty text gives ∅.
CREATE OR REPLACE MACRO _store.shown(codes, alphabet, spaced) AS
coalesce(nullif(_store.join_segments(
    list_transform(
        regexp_extract_all(codes, '[0-9]+|(?s:.)'),
        lambda c: CASE
            WHEN c = '<' THEN '⋊'
            WHEN c = '>' THEN '⋉'
            -- C, V and digits are no segments, and stay as they are.
            WHEN _store.segment_id_of(c) < 1 THEN c
            ELSE alphabet[_store.segment_id_of(c)]
        END
    ),
    spaced
), ''), '∅');
