-- Lists each lexeme's contexts that some rule requires. "Hand" keeps "ends in nd" only if some
-- change has a rule for that ending.
SELECT lexeme_id, context_id
FROM lexeme_contexts
SEMI JOIN seed_rules USING (context_id)
