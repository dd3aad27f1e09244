-- The runs of a cross-validation. Each learns one mapping without one fold, at one size.
SELECT
    generate_subscripts($folds::INTEGER[], 1)::INTEGER AS mapping_id,
    unnest($sizes::INTEGER[]) AS size,
    unnest($folds::INTEGER[]) AS fold,
    unnest($mappings::VARCHAR[]) AS mapping
