-- Stands for a mapping_id where a word names none, as in inflect('spling'). Unlike NULL, it can
-- be joined on equality.
CREATE OR REPLACE MACRO _store.default_mappings() AS -1;
