-- Each class with its lexemes and its changes, one a line, so that the page can search them as text.
SELECT
    inflection_class,
    count(*) AS size,
    string_agg(replace(lexeme, chr(10), ' '), chr(10) ORDER BY lexeme) AS members,
    array_to_string(any_value(changes), chr(10)) AS changes
FROM inflection_classes
GROUP BY inflection_class
ORDER BY inflection_class
