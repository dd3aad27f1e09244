-- The entropy of a lexeme's change, given those that could apply to its input. It stays NULL in an
-- earlier file until `rescore` measures the pairs again.
ALTER TABLE _store.pair_metrics ADD COLUMN entropy DOUBLE;

-- The solution to a table of paradigms. Its rules are in mdl_rules. Lexemes, cells and forms are
-- numbered from 1 in the user's order, and a morpheme is a list of symbols.
CREATE TABLE _store.mdl_stems (
    lexeme_id INTEGER NOT NULL,
    lexeme VARCHAR NOT NULL,
    underlying VARCHAR[] NOT NULL
);

CREATE TABLE _store.mdl_affixes (
    cell_id INTEGER NOT NULL,
    cell VARCHAR NOT NULL,
    prefix VARCHAR[] NOT NULL,
    suffix VARCHAR[] NOT NULL
);

-- Each form of the table with its derivation, spelled as the table spells it.
CREATE TABLE _store.mdl_forms (
    form_id INTEGER NOT NULL,
    lexeme_id INTEGER NOT NULL,
    cell_id INTEGER NOT NULL,
    surface VARCHAR NOT NULL,
    -- With a + between morphemes.
    underlying VARCHAR NOT NULL,
    derived VARCHAR NOT NULL,
    -- The positions of the rules that changed the form, and what each of them left.
    rules INTEGER[] NOT NULL,
    stages VARCHAR[] NOT NULL,
    -- What the choices of each rule cost, by position. It is empty if no rule left a choice.
    choice_bits DOUBLE[] NOT NULL,
    -- Above 0 for an exception.
    correction_bits DOUBLE NOT NULL,
    -- Above 0 if the form is shorter than its underlying form.
    silent_bits DOUBLE NOT NULL
);

-- One row. Nothing is weighted.
CREATE TABLE _store.mdl_table_bits (
    lexicon_bits DOUBLE NOT NULL,
    rule_bits DOUBLE NOT NULL,
    data_bits DOUBLE NOT NULL,
    weighted_total DOUBLE NOT NULL
);
