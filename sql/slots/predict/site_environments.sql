-- The environments of a change inside the stem. The i of "singen" has `after:s`, `before:ng`,
-- `before_melody:e` and so on.
CREATE OR REPLACE MACRO _store.site_environments(to_left, to_right) AS
list_distinct(_store.site_licences(to_left, to_right) || [
    'after:' || right('<' || to_left, 2),
    'before:' || left(to_right || '>', 2),
    'before:' || to_right || '>',
    'between:' || right(to_left, 1) || left(to_right, 1),
    'after_melody:' || _store.melody(to_left),
    'before_melody:' || _store.melody(to_right),
    'after_vowels:' || length(_store.melody(to_left)),
    'before_vowels:' || length(_store.melody(to_right))
]);
