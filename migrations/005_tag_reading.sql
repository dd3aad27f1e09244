-- Format 5.
--
-- One row. An earlier grammar took NOM/ACC, (non)NOM and Case=Acc,Nom literally, and broke ties by
-- the spelling of tags. Its morphs and weights depend on that, so it goes on reading tags so.
CREATE TABLE _store.tag_reading (is_literal BOOLEAN NOT NULL);

INSERT INTO _store.tag_reading SELECT count(*) > 0 FROM _store.mappings;
