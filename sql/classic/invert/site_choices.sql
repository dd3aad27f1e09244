-- The sets of sites at which a change may have applied: [3, 5] gives [3], [5] and [3, 5]. Among
-- more than 8 sites the sets would be too many, so only those of one or two are listed.
CREATE OR REPLACE MACRO _store.site_choices(sites) AS
CASE
    WHEN len(sites) <= 1 THEN list_transform(sites, lambda site: [site])
    WHEN len(sites) <= 8 THEN list_transform(
        range(1, 1 << len(sites)),
        lambda bits: list_filter(sites, lambda site, nth: (bits >> (nth - 1)) & 1 = 1)
    )
    ELSE flatten(list_transform(sites, lambda site, nth: list_prepend(
        [site], list_transform(sites[nth + 1:], lambda later: [site, later])
    )))
END;
