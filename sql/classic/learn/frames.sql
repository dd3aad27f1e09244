SELECT frame_id, mapping_id, change_id, left_literals, right_literals
FROM frame_neighbours
