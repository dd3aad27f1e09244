-- Symbols that the grammar does not know, such as the x of "out-Bach", are stored as characters
-- from this code point up. It is U+F0000, where a private-use plane of Unicode starts.
CREATE OR REPLACE MACRO _store.first_unknown_code() AS 983040;
