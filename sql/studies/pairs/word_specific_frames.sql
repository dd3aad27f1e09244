-- The frames that spell out a whole word, such as "⋊ k l _ ŋ ⋉".
SELECT frame_id
FROM _store.frames
WHERE starts_with(left_literals, '<') AND ends_with(right_literals, '>')
