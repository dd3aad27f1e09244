-- Which site of a pair's lemma can come next after which.
WITH sites AS (FROM training_sites)

FROM _store.site_links('sites')
