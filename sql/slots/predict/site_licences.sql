-- A change inside the stem is tried only where one of these is as in a pair that has it.
CREATE OR REPLACE MACRO _store.site_licences(to_left, to_right) AS [
    'after:' || right(to_left, 1),
    'before:' || left(to_right, 1),
    'after_shape:' || _store.shape(to_left),
    'before_shape:' || _store.shape(to_right)
];
