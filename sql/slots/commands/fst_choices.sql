-- The choices that a tag with these features has, each side's morphs from the stem outwards.
SELECT choice_id, kind, side, position, focus, text, coalesce(licences, []) AS licences
FROM _store.choices
WHERE kind <> 'morph' OR feature = '' OR list_contains($features::VARCHAR[], feature)
ORDER BY position NULLS LAST, choice_id
