-- A stored form with C for each consonant and V for each vowel: "<hand>" gives "<CVCC>".
CREATE OR REPLACE MACRO _store.word_shape(form) AS
_store.tier_text('shape', form) || '>';
