-- Attributes as the grammar stores them. Case matters in a value but not in a name, so
-- ['Gender=F'] gives ['gender=F'].
CREATE OR REPLACE MACRO _store.typed_attributes(pairs) AS
list_transform(
    pairs::VARCHAR[],
    lambda _pair: lower(split_part(_pair, '=', 1)) || substring(_pair, strpos(_pair, '='))
);
