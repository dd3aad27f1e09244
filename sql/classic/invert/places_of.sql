-- The positions at which a stored form has a text. "<tata>" has a at 3 and 5, and the empty text at
-- every position from 2 to 6.
CREATE OR REPLACE MACRO _store.places_of(form, text) AS
list_filter(
    range(CASE text WHEN '' THEN _store.first_site() ELSE 1 END, length(form) + 1),
    lambda place: substring(form, place, length(text)) = text
);
