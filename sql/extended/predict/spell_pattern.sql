-- A change's pattern or template, or a context's literals, as text. `pattern` names the groups:
-- the free stretch is X, and the others are numbered from the left.
CREATE OR REPLACE MACRO _store.spell_pattern(codes, pattern, alphabet, spaced) AS
array_to_string(list_transform(
    regexp_extract_all(codes, '\\[1-9]|V\+|[CV<>]|[^\\CV<>]+'),
    lambda part: CASE
        WHEN part[1] = '\' THEN list_transform(
            regexp_extract_all(pattern, '\(([^)]*)\)', 1),
            lambda slots, place: CASE
                WHEN slots = 'X' THEN slots
                ELSE replace(regexp_replace(slots, '^(.+[CV].*)', '(\1)'), '+', '⁺') || chr((
                    unicode('₀') + place - coalesce(
                        list_position(regexp_extract_all(pattern, '\([^)]*\)'), '(X)') < place,
                        false
                    )::INTEGER
                )::INTEGER)
            END
        )[part[2]::INTEGER]
        -- No stored segment is ASCII, so this is a slot or a boundary.
        WHEN unicode(part) < 128 THEN translate(part, '<>+', '⋊⋉⁺')
        ELSE _store.spell(part, alphabet, spaced)
    END
), ' ');
