-- Lists every way to divide a stored form among some slots, as the positions at which the slots
-- start and the last one stops. "<hand>" has one parse for [X, a, C+], which is [2, 3, 4, 6].
-- The first parse is the one that a regular expression finds, where each slot takes all it can.
--
-- `shape` is the form with C or V for each segment. A regular expression would be compiled again
-- for every word of a join, which is far slower.
CREATE OR REPLACE MACRO _store.parses(form, shape, slots) AS
list_filter(
    list_reduce(
        -- Each step brings all that it needs. Given a constant to start from, DuckDB 1.4 would
        -- read a column here from the wrong row.
        list_transform(slots, lambda slot: {'cuts': [[0::BIGINT]], 'task': [form, shape, slot]}),
        lambda done, step: {
            'cuts': flatten(list_transform(done['cuts'], lambda cuts: list_transform(
                _store.slot_stops(step['task'][1], step['task'][2], step['task'][3], cuts[-1]),
                lambda stop: list_append(cuts, stop)
            ))),
            'task': []::VARCHAR[]
        },
        {'cuts': [[_store.first_site()::BIGINT]], 'task': []::VARCHAR[]}
    )['cuts'],
    lambda cuts: cuts[-1] = strlen(shape)
);
