SELECT test_form_id, form AS input
FROM _store.test_forms
ORDER BY test_form_id
