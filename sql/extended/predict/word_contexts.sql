-- The contexts that a stored form stands in: the last few symbols of each tier, and each segment
-- that it holds anywhere. A context of no symbols comes with a neighbour instead.
CREATE OR REPLACE MACRO _store.word_contexts(form) AS
flatten(list_transform(
    [
        {'tier': 'end', 'depth': 6, 'text': _store.tier_text('end', form)},
        {'tier': 'start', 'depth': 4, 'text': _store.tier_text('start', form)},
        {'tier': 'vowels', 'depth': 4, 'text': _store.tier_text('vowels', form)},
        {'tier': 'first_vowels', 'depth': 4, 'text': _store.tier_text('first_vowels', form)},
        {'tier': 'melody', 'depth': 12, 'text': _store.tier_text('melody', form)},
        {'tier': 'shape', 'depth': 12, 'text': _store.tier_text('shape', form)}
    ],
    lambda t: list_transform(
        range(least(length(t['text']), t['depth']) + 1),
        lambda size: {
            'tier': t['tier'],
            'literals': right(t['text'], size),
            'neighbour': CASE
                WHEN size = 0 THEN _store.edge_neighbour(t['tier'], t['text'])
                ELSE _store.no_neighbour()
            END
        }
    )
)) || list_transform(
    list_distinct(string_split(form[2:-2], '')),
    lambda code: {'tier': 'anywhere', 'literals': code, 'neighbour': _store.no_neighbour()}
);
