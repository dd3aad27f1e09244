-- Spells what a change makes of a word, faster than `spell_result`, because it
-- copies the stretches between the sites whole. `padded` is from `pad_segments`, and the sites
-- must be in order and not overlap. "tʃ ɪ p" with "ʌ " at site 3 gives "tʃ ʌ p".
CREATE OR REPLACE MACRO _store.spell_sites(padded, width, sites, focus_length, written, spaced) AS
replace(
    CASE
        WHEN len(sites) = 1 THEN
            substring(padded, 1, (sites[1] - _store.first_site()) * width) || written
        ELSE array_to_string(
            list_transform(sites, lambda site, nth: padded[
                coalesce(sites[nth - 1] + focus_length - _store.first_site(), 0) * width + 1
                : (site - _store.first_site()) * width
            ] || written),
            ''
        )
    END || substring(padded, (sites[-1] + focus_length - _store.first_site()) * width + 1),
    chr(10),
    ''
)[:-1 - spaced::INTEGER];
