SELECT class_id, unnest(wider) AS wider_id
FROM _store.classes
