SELECT choice_id - 1 AS choice_id, trait_id - 1 AS trait_id, kind
FROM _store.choice_traits
ORDER BY ALL
