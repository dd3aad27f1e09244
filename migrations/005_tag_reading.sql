-- Format 5.
--
-- One row. An earlier slots grammar took NOM/ACC, (non)NOM and Case=Acc,Nom literally, and its
-- morphs and weights are named accordingly, so it must go on reading tags in that way.
CREATE TABLE _store.tag_reading (is_literal BOOLEAN NOT NULL);

INSERT INTO _store.tag_reading SELECT count(*) > 0 FROM _store.feature_sets;
