-- The ranks of those `outputs` that a rule yields and that spell a typed output. Typed without
-- spaces, "kats" is as much "k a t s" as "k a ts". Closing the gaps may let a mark join its letter.
CREATE OR REPLACE MACRO _store.ranks_yielding(outputs, spelled, typed, spaced) AS
list_filter(
    range(1, len(outputs) + 1),
    lambda nth: outputs[nth]['rule_id'] IS NOT NULL AND CASE
        WHEN spaced AND NOT contains(typed, ' ') THEN
            nfc_normalize(replace(outputs[nth]['output'], ' ', ''))
                = nfc_normalize(replace(spelled, ' ', ''))
        ELSE outputs[nth]['output'] = spelled
    END
);
