-- A sum of weights as a number to score by. Three variants of "dream" with a third each then count
-- as one lexeme, and not as a little more or less.
CREATE OR REPLACE MACRO _store.rounded_weight(total) AS
round(total::DOUBLE, 9);
