-- The class_id of a side that requires no features, such as the left of "X _ ŋ ⋉".
CREATE OR REPLACE MACRO _store.no_class() AS 0;
