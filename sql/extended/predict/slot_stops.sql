-- The positions at which a slot can stop if it starts at `start`, furthest first. In "<hand>", C+
-- can run from 4 to 6 or to 5.
CREATE OR REPLACE MACRO _store.slot_stops(form, shape, slot, start) AS
range(
    start + CASE slot
        WHEN 'X' THEN strlen(shape) - start
        WHEN 'C+' THEN strpos(replace(shape[start:], '>', 'V'), 'V') - 1
        WHEN 'V+' THEN strpos(replace(shape[start:], '>', 'C'), 'C') - 1
        WHEN shape[start] THEN 1
        WHEN substring(form, start, length(slot)) THEN length(slot)
        ELSE 0
    END,
    start - 1 + CASE WHEN slot = 'X' THEN 0 WHEN slot[-1] = '+' THEN 1 ELSE length(slot) END,
    -1
);
