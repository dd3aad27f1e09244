-- Entries of one lexeme that make no pair, such as "color" and "coloured".
SELECT unnest($sources::INTEGER[]) AS source_id, unnest($targets::INTEGER[]) AS target_id
