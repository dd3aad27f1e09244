-- How many characters two strings share at the start, up to `most`. "klɪŋ" and "klʌŋ" share two.
CREATE OR REPLACE MACRO _store.shared_start(one, other, most) AS
coalesce(
    list_position(list_transform(range(1, most + 1), lambda i: one[i] = other[i]), false) - 1,
    most
);
