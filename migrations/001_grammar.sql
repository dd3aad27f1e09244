-- Format 1.
--
-- A stored form has one character a segment, chr(255 + segment_id), between '<' and '>'.
-- A neighbour is what stands next to a rule's literal segments, as a number: twice its code
-- point, plus one if it is the word's first segment (on the left) or last (on the right).
-- Neighbour 0 is the nothing beyond a boundary, and class 0 is X, which holds every neighbour.
--
-- Traits are a set of bits: the lowest for standing at the edge, then feature values, then
-- attribute values. A build narrows every BIT column to UBIGINT or HUGEINT where the bits fit.

CREATE SCHEMA _store;

CREATE TABLE _store.format (
    version INTEGER NOT NULL,
    -- A hash of the views and macros, which are installed from sql/ and hold no data.
    surface VARCHAR,
    -- A hash of the settings when they were installed, which tells two grammars apart.
    identity VARCHAR
);
INSERT INTO _store.format VALUES (0, NULL, NULL);

CREATE TABLE _store.settings (name VARCHAR NOT NULL, value VARCHAR);

-- One row.
CREATE TABLE _store.transcription (
    spaced BOOLEAN NOT NULL,
    pattern VARCHAR NOT NULL,
    rewrites STRUCT(source VARCHAR[], target VARCHAR[])[] NOT NULL,
    input_prefix VARCHAR[] NOT NULL,
    output_prefix VARCHAR[] NOT NULL,
    -- The symbols of the lexicon by segment_id, as written and as shown in a rule.
    alphabet VARCHAR[] NOT NULL,
    rule_alphabet VARCHAR[] NOT NULL,
    feature_names VARCHAR[] NOT NULL,
    signed_features BOOLEAN NOT NULL,
    -- The vowels' characters, as the inside of a character class. NULL but in the extended model.
    vowels VARCHAR
);

CREATE TABLE _store.segments (
    segment_id INTEGER NOT NULL,
    symbol VARCHAR NOT NULL,
    code VARCHAR NOT NULL,
    feature_values INTEGER[] NOT NULL,
    in_lexicon BOOLEAN NOT NULL,
    in_reserve BOOLEAN NOT NULL
);

CREATE TABLE _store.mappings (
    mapping_id INTEGER NOT NULL,
    name VARCHAR NOT NULL,
    -- Whether a word that names no mapping is tried in it. Of cell pairs, those from the base are.
    by_default BOOLEAN NOT NULL DEFAULT true
);

-- The mappings of a grammar of whole paradigms. Its lexeme_extras have a column `lexeme`.
CREATE TABLE _store.cell_pairs (
    mapping_id INTEGER NOT NULL,
    source VARCHAR NOT NULL,
    target VARCHAR NOT NULL
);

CREATE TABLE _store.pair_metrics (
    mapping_id INTEGER NOT NULL,
    lexemes INTEGER NOT NULL,
    accuracy DOUBLE NOT NULL,
    rule_confidence DOUBLE,
    winner_confidence DOUBLE,
    margin DOUBLE
);

-- In the extended model, mappings share changes and rules. A pool has its largest mapping's id.
CREATE TABLE _store.pools (mapping_id INTEGER NOT NULL, pool_id INTEGER NOT NULL);

CREATE TABLE _store.lexemes (
    lexeme_id INTEGER NOT NULL,
    mapping_id INTEGER NOT NULL,
    line INTEGER NOT NULL,
    input VARCHAR NOT NULL,
    output VARCHAR NOT NULL,
    written_input VARCHAR NOT NULL,
    written_output VARCHAR NOT NULL,
    frequency DOUBLE,
    attributes BIT NOT NULL
);

-- A build adds the user's own columns to this table.
CREATE TABLE _store.lexeme_extras (lexeme_id INTEGER NOT NULL);

-- A pair is `name=value`.
CREATE TABLE _store.attribute_values (
    attribute VARCHAR NOT NULL,
    pair VARCHAR NOT NULL,
    traits BIT NOT NULL
);

CREATE TABLE _store.test_forms (test_form_id INTEGER NOT NULL, form VARCHAR NOT NULL);

CREATE TABLE _store.illicit (sequence VARCHAR NOT NULL);

CREATE TABLE _store.repairs (
    repair_id INTEGER NOT NULL,
    mapping_id INTEGER NOT NULL,
    source VARCHAR NOT NULL,
    target VARCHAR NOT NULL,
    support INTEGER NOT NULL
);

-- In the extended model the focus is a pattern for the whole word, such as `(X)a(C+)`, and the
-- replacement a template, such as `\1ä\2e`.
CREATE TABLE _store.changes (
    change_id INTEGER NOT NULL,
    mapping_id INTEGER NOT NULL,
    focus VARCHAR NOT NULL,
    replacement VARCHAR NOT NULL,
    -- 'suffix', 'prefix' or 'infix' where position is part of the change, else 'any'.
    position VARCHAR NOT NULL,
    -- Whether each site gives an output of its own, or all are rewritten at once.
    each_site BOOLEAN NOT NULL
);

CREATE TABLE _store.cells (
    cell_id INTEGER NOT NULL,
    mapping_id INTEGER NOT NULL,
    change_id INTEGER NOT NULL,
    left_literals VARCHAR NOT NULL,
    right_literals VARCHAR NOT NULL,
    -- In the extended model, the tier whose text ends in left_literals.
    tier VARCHAR
);

CREATE TABLE _store.classes (
    class_id INTEGER NOT NULL,
    at_edge BOOLEAN NOT NULL,
    members VARCHAR[] NOT NULL,
    description VARCHAR NOT NULL,
    features VARCHAR NOT NULL,
    traits BIT NOT NULL
);

CREATE TABLE _store.neighbours (neighbour INTEGER NOT NULL, traits BIT NOT NULL);

-- Condition 0 requires nothing.
CREATE TABLE _store.conditions (
    condition_id INTEGER NOT NULL,
    pairs VARCHAR[] NOT NULL,
    traits BIT NOT NULL,
    -- The one mapping of a pool that meets it, if it requires a tag.
    mapping_id INTEGER
);

CREATE TABLE _store.rules (
    rule_id INTEGER NOT NULL,
    mapping_id INTEGER NOT NULL,
    cell_id INTEGER NOT NULL,
    left_class INTEGER NOT NULL,
    right_class INTEGER NOT NULL,
    condition_id INTEGER NOT NULL
);

CREATE TABLE _store.rule_counts (
    rule_id INTEGER NOT NULL,
    mapping_id INTEGER NOT NULL,
    hits INTEGER NOT NULL,
    scope INTEGER NOT NULL,
    -- Only a tie-break, so counted just among the lexemes that need no bitmap.
    repaired_hits INTEGER NOT NULL,
    hit_frequency DOUBLE NOT NULL
);

-- Kept so that a new alpha need not find the sites again.
CREATE TABLE _store.bitmap_residues (
    rule_id INTEGER NOT NULL,
    mapping_id INTEGER NOT NULL,
    part_id INTEGER NOT NULL,
    hits INTEGER NOT NULL,
    scope INTEGER NOT NULL
);

CREATE TABLE _store.impugnments (
    rule_id INTEGER NOT NULL,
    mapping_id INTEGER NOT NULL,
    impugned_by INTEGER NOT NULL,
    -- Of the residue: the rule's words outside those of the rule that impugns it.
    hits INTEGER NOT NULL,
    scope INTEGER NOT NULL,
    upper_limit DOUBLE NOT NULL
);

CREATE TABLE _store.rule_scores (
    rule_id INTEGER NOT NULL,
    mapping_id INTEGER NOT NULL,
    reliability DOUBLE NOT NULL,
    confidence DOUBLE NOT NULL,
    score DOUBLE NOT NULL
);

-- Of the extended model. Decimals add up to the same in any order.
CREATE TABLE _store.rule_weights (rule_id INTEGER NOT NULL, weight DECIMAL(9, 2) NOT NULL);

-- The rules that survive pruning, with all that prediction needs.
CREATE TABLE _store.kept_rules (
    rule_id INTEGER NOT NULL,
    mapping_id INTEGER NOT NULL,
    cell_id INTEGER NOT NULL,
    left_class INTEGER NOT NULL,
    right_class INTEGER NOT NULL,
    condition_id INTEGER NOT NULL,
    hits INTEGER NOT NULL,
    scope INTEGER NOT NULL,
    score DOUBLE NOT NULL,
    -- 1 is the best: by score, then scope, then fewest repaired hits, then rule_id.
    precedence INTEGER NOT NULL
);

-- An induced grammar, in a file that has no mappings. A form here is a list of symbols.
-- State 0 is the start, and successor -1 is the end of the word.
CREATE TABLE _store.mdl_states (
    state_id INTEGER NOT NULL,
    name VARCHAR NOT NULL,
    successors INTEGER[] NOT NULL,
    emissions VARCHAR[][] NOT NULL
);

CREATE TABLE _store.mdl_rules (
    position INTEGER NOT NULL,
    notation VARCHAR NOT NULL,
    optional BOOLEAN NOT NULL
);

CREATE TABLE _store.mdl_parses (
    line INTEGER NOT NULL,
    word VARCHAR[] NOT NULL,
    morphemes VARCHAR[][] NOT NULL,
    bits INTEGER NOT NULL
);

-- One row.
CREATE TABLE _store.mdl_bits (
    lexicon_bits BIGINT NOT NULL,
    rule_bits BIGINT NOT NULL,
    data_bits BIGINT NOT NULL,
    weighted_total DOUBLE NOT NULL
);

-- Where each search stands, as JSON. Only the release that wrote it resumes it.
CREATE TABLE _store.mdl_searches (restart INTEGER NOT NULL, state VARCHAR NOT NULL);
