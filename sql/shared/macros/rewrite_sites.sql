-- Rewrites all the given sites at once: a → i at both sites of "<tata>" gives "<titi>". Of two
-- sites that overlap, the left one is rewritten. `free` is the first position not yet used up.
CREATE OR REPLACE MACRO _store.rewrite_sites(form, sites, focus, replacement) AS
CASE
    WHEN len(sites) = 1 THEN _store.rewrite_site(form, sites[1], focus, replacement)
    ELSE list_reduce(
        list_transform(list_sort(sites), lambda s: {'result': form, 'free': s::BIGINT}),
        lambda done, next_site: CASE
            WHEN next_site['free'] < done['free'] THEN done
            ELSE {
                'result': _store.rewrite_site(
                    done['result'],
                    next_site['free'] + length(done['result']) - length(form),
                    focus,
                    replacement
                ),
                'free': next_site['free'] + length(focus)
            }
        END,
        {'result': form, 'free': 0::BIGINT}
    )['result']
END;
