SELECT class_id, description, members, features, at_edge
FROM _store.classes
WHERE class_id <> _store.no_class()
    AND class_id IN (SELECT unnest([left_class, right_class]) FROM _store.rules)
ORDER BY class_id
