-- Splits a word that is typed with spaces into its segments: "tʃ ɪ p" gives [tʃ, ɪ, p]. The
-- extended model replaces this with a macro that needs `alphabet`.
CREATE OR REPLACE MACRO _store.spaced_symbols(typed, alphabet) AS
string_split(typed, ' ');
