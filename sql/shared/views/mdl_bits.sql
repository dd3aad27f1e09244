SELECT
    unnest(['lexicon_bits', 'rule_bits', 'data_bits', 'weighted_total']) AS metric,
    unnest([lexicon_bits, rule_bits, data_bits, weighted_total]) AS value
FROM _store.mdl_bits
