SELECT
    unnest(['lexicon_bits', 'rule_bits', 'data_bits', 'weighted_total']) AS metric,
    unnest([lexicon_bits, rule_bits, data_bits, weighted_total]) AS value
FROM (FROM _store.mdl_bits UNION ALL FROM _store.mdl_table_bits)
