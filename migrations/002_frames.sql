-- Format 2.
--
-- A frame is a change with the literal segments on each side of it. Format 1 called it a cell,
-- which is the linguists' word for a place in a paradigm.
ALTER TABLE _store.cells RENAME TO frames;
ALTER TABLE _store.frames RENAME cell_id TO frame_id;
ALTER TABLE _store.rules RENAME cell_id TO frame_id;
ALTER TABLE _store.kept_rules RENAME cell_id TO frame_id;

-- The hash of the views and macros.
ALTER TABLE _store.format RENAME surface TO definitions;
