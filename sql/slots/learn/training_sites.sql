-- The cuts and the changes that each pair's lemma allows, as for a word to be inflected.
WITH words AS (FROM training_words)

FROM _store.stem_sites('words')
