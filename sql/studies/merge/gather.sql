-- Classes and conditions are the only rows that mappings share.
INSERT INTO all_classes FROM part._store.classes ANTI JOIN all_classes USING (traits);
INSERT INTO all_conditions FROM part._store.conditions ANTI JOIN all_conditions USING (traits);
