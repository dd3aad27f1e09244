-- The environments that can license a change inside the stem. "singen → sangen" gives i → a the
-- licences `after:s`, `before:n`, `after_shape:C` and `before_shape:CCVC`. The change is then tried
-- only where one of them holds, as it does in "trinken".
CREATE OR REPLACE MACRO _store.site_licences(to_left, to_right) AS [
    'after:' || right(to_left, 1),
    'before:' || left(to_right, 1),
    'after_shape:' || _store.shape(to_left),
    'before_shape:' || _store.shape(to_right)
];
