-- reverse() keeps grapheme clusters whole, and some stored characters are combining marks.
CREATE OR REPLACE MACRO _store.backwards(codes) AS
array_to_string(list_reverse(string_split(codes, '')), '');
