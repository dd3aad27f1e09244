CREATE OR REPLACE MACRO _store.spaced_symbols(typed, alphabet) AS string_split(typed, ' ');
