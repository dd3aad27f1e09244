-- Which of those sites can follow which.
WITH sites AS (FROM training_sites)

FROM _store.site_links('sites')
