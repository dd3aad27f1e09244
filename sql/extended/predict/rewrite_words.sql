-- Applies one change to many words, given as a text of ids, each followed by its stored form.
-- DuckDB compiles a regular expression again for every row, so the words share one row.
CREATE OR REPLACE MACRO _store.rewrite_words(numbered_forms, pattern, template) AS
list_transform(
    regexp_extract_all(
        regexp_replace(
            numbered_forms,
            '<' || replace(replace(replace(pattern,
                'V', '[' || _store.vowels() || ']'),
                'C', '[^<>' || _store.vowels() || ']'),
                'X', '[^<>]*') || '>',
            '=' || template || ';',
            'g'
        ),
        '[0-9]+=[^;]+'
    ),
    lambda found: {
        'word_id': split_part(found, '=', 1)::INTEGER,
        'result': '<' || split_part(found, '=', 2) || '>'
    }
);
