-- Stores the frames without their neighbours. A frame is a change with the literal segments on
-- each side of it, such as ɪ → ʌ in "l _ ŋ ⋉", which "cling" and "fling" share.
SELECT frame_id, mapping_id, change_id, left_literals, right_literals
FROM frame_neighbours
