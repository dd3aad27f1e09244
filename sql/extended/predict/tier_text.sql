-- What a tier shows of a stored form. "Tafel" has the vowels "ae", the melody "CaCeC" and the
-- shape "CVCVC". The edge that the contexts stand at comes last, so the start is read backwards.
CREATE OR REPLACE MACRO _store.tier_text(tier, form) AS
CASE tier
    WHEN 'end' THEN form[:-2]
    WHEN 'start' THEN _store.backwards(form[2:])
    WHEN 'vowels' THEN regexp_replace(form, '[^<' || _store.vowels() || ']', '', 'g')
    WHEN 'first_vowels' THEN _store.backwards(
        regexp_replace(form, '[^>' || _store.vowels() || ']', '', 'g')
    )
    WHEN 'melody' THEN regexp_replace(form[:-2], '[^<' || _store.vowels() || ']', 'C', 'g')
    WHEN 'shape' THEN regexp_replace(
        regexp_replace(form[:-2], '[^<' || _store.vowels() || ']', 'C', 'g'), '[^<C]', 'V', 'g'
    )
END;
