SELECT cell_id
FROM _store.cells
WHERE starts_with(left_literals, '<') AND ends_with(right_literals, '>')
