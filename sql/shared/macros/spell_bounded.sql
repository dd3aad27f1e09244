-- Stored characters as text, with the boundaries.
CREATE OR REPLACE MACRO _store.spell_bounded(codes, alphabet, spaced) AS
_store.join_segments(
    list_transform(
        string_split(codes, ''),
        lambda c: CASE c WHEN '<' THEN '⋊' WHEN '>' THEN '⋉' ELSE alphabet[unicode(c) - 255] END
    ),
    spaced
);
