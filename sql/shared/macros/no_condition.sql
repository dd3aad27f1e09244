-- The condition_id of a rule that requires no attribute, and so applies to "Frau" and to "Hund".
CREATE OR REPLACE MACRO _store.no_condition() AS 0;
