-- Whether NFC might join or move a character of the text once other segments stand beside it, as it
-- does U+0301 after a. It never does the letters of Latin, IPA, Greek and Cyrillic.
CREATE OR REPLACE MACRO _store.may_compose(text) AS
regexp_matches(text, '[^\x{0}-\x{2FF}\x{370}-\x{482}]');
