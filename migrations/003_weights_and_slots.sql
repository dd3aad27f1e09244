-- Format 3.
--
-- A lexeme's weight is what it counts for in a score, such as 0.8 for the commoner of two
-- variants. All these columns are NULL in a grammar that was built without --weight-column.
ALTER TABLE _store.lexemes ADD COLUMN weight DOUBLE;

ALTER TABLE _store.rule_counts ADD COLUMN weighted_hits DOUBLE;
ALTER TABLE _store.rule_counts ADD COLUMN weighted_scope DOUBLE;

ALTER TABLE _store.bitmap_residues ADD COLUMN weighted_hits DOUBLE;
ALTER TABLE _store.bitmap_residues ADD COLUMN weighted_scope DOUBLE;

ALTER TABLE _store.impugnments ADD COLUMN weighted_hits DOUBLE;
ALTER TABLE _store.impugnments ADD COLUMN weighted_scope DOUBLE;

-- The tables of the slots model, whose rules are its stem changes. They belong to no mapping, have
-- no classes, and are not what scores an output.
ALTER TABLE _store.rule_counts ALTER mapping_id DROP NOT NULL;
ALTER TABLE _store.kept_rules ALTER mapping_id DROP NOT NULL;
ALTER TABLE _store.kept_rules ALTER frame_id DROP NOT NULL;
ALTER TABLE _store.kept_rules ALTER left_class DROP NOT NULL;
ALTER TABLE _store.kept_rules ALTER condition_id DROP NOT NULL;
ALTER TABLE _store.kept_rules ALTER score DROP NOT NULL;

-- Whether a Hangul syllable is read as its two or three letters.
ALTER TABLE _store.transcription ADD COLUMN splits_syllables BOOLEAN DEFAULT false;

-- The heads whose features are their own, as NOM in NOM(PL);ACC(SG).
CREATE TABLE _store.tag_heads (head VARCHAR NOT NULL);

-- What the tags of each part of speech can hold. The part of speech is '' if a tag names none.
CREATE TABLE _store.tag_properties (
    part_of_speech VARCHAR NOT NULL,
    property VARCHAR NOT NULL,
    -- Whether a weight can ask for its absence.
    is_common BOOLEAN NOT NULL
);

-- Tags that have the same features are one to the model. `mapping_id` is the first of them.
CREATE TABLE _store.feature_sets (
    features VARCHAR[] NOT NULL,
    mapping_id INTEGER NOT NULL,
    tags VARCHAR[] NOT NULL
);

-- Last words that inflection leaves alone, each with the space before it.
CREATE TABLE _store.trailing_words (word VARCHAR NOT NULL);

-- What a derivation is made of. The kinds:
--   morph   writes `text` in the slot of `feature`. Position 0, the stem's slot, has feature ''.
--   stop    ends the word on its side.
--   cut     takes `focus` off the lemma on its side.
--   change  rewrites `focus` as `text` inside the stem, where one of its `licences` holds.
CREATE TABLE _store.choices (
    choice_id INTEGER NOT NULL,
    kind VARCHAR NOT NULL,
    -- 'prefix' or 'suffix', and '' for a change.
    side VARCHAR NOT NULL,
    position INTEGER,
    feature VARCHAR,
    focus VARCHAR NOT NULL,
    text VARCHAR NOT NULL,
    licences VARCHAR[]
);

-- Which change may follow which, and which morph of the stem's slot may follow which cut.
CREATE TABLE _store.choice_pairs (choice_id INTEGER NOT NULL, next_id INTEGER NOT NULL);

-- What a weight can favour: a choice itself, or something that several share, such as being a
-- suffix whose first vowel is e.
CREATE TABLE _store.choice_traits (
    choice_id INTEGER NOT NULL,
    trait_id INTEGER NOT NULL,
    kind VARCHAR NOT NULL,
    text VARCHAR NOT NULL
);

-- Which kinds of environment, condition and trait get weights, and how readily.
CREATE TABLE _store.weight_kinds (
    environment_kind VARCHAR NOT NULL,
    condition_kind VARCHAR NOT NULL,
    trait_kind VARCHAR NOT NULL,
    scale DOUBLE NOT NULL
);

-- An environment is about the form, as `end:ak`, and a condition about the tag, as `PL and ACC`.
-- Either can be ''. Weights are in hundredths, which add up to the same in any order.
CREATE TABLE _store.choice_weights (
    weight_id INTEGER NOT NULL,
    environment VARCHAR NOT NULL,
    condition VARCHAR NOT NULL,
    trait_id INTEGER NOT NULL,
    weight INTEGER NOT NULL
);

-- The same weights in words.
CREATE TABLE _store.weight_notations (
    weight_id INTEGER NOT NULL,
    choice VARCHAR NOT NULL,
    environment VARCHAR NOT NULL,
    condition VARCHAR NOT NULL,
    notation VARCHAR NOT NULL,
    weight INTEGER NOT NULL
);

-- The summed weights of one morph or stop standing just before another, in the order of writing.
CREATE TABLE _store.morph_links (
    choice_id INTEGER NOT NULL,
    next_id INTEGER NOT NULL,
    weight INTEGER NOT NULL
);

-- What turns weights into probabilities, for tags that the lexicon has and for those that it lacks.
CREATE TABLE _store.calibrations (
    is_seen BOOLEAN NOT NULL,
    sharpness DOUBLE NOT NULL,
    trust DOUBLE NOT NULL,
    -- What the trust is multiplied by for each feature that is unknown.
    silence DOUBLE NOT NULL
);

-- How each pair was cut. `morph` is '' where the slot is empty.
CREATE TABLE _store.lexeme_morphs (
    lexeme_id INTEGER NOT NULL,
    side VARCHAR NOT NULL,
    position INTEGER NOT NULL,
    feature VARCHAR NOT NULL,
    morph VARCHAR NOT NULL
);

-- `place` is 'prefix' or 'suffix' for a change at the stem's edge, and '' for one inside it.
CREATE TABLE _store.stem_changes (
    rule_id INTEGER NOT NULL,
    place VARCHAR NOT NULL,
    focus VARCHAR NOT NULL,
    replacement VARCHAR NOT NULL,
    -- The pairs that were cut with it.
    lexeme_ids INTEGER[] NOT NULL
);
