CREATE TEMP TABLE all_classes AS FROM _store.classes LIMIT 0;
CREATE TEMP TABLE all_conditions AS FROM _store.conditions LIMIT 0;
CREATE TEMP TABLE all_kept_rules AS FROM _store.kept_rules LIMIT 0;
