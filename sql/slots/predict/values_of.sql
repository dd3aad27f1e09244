-- Undoes `feature_name`: "{ACC/NOM}" allows ACC and NOM, and "PL" only PL.
CREATE OR REPLACE MACRO _store.values_of(feature) AS
CASE WHEN starts_with(feature, '{') THEN string_split(feature[2:-2], '/') ELSE [feature] END;
