-- How many characters two strings share at the end, up to `most`. "klɪŋ" and "klʌŋ" share one.
CREATE OR REPLACE MACRO _store.shared_end(one, other, most) AS
coalesce(
    list_position(list_transform(range(1, most + 1), lambda i: one[-i] = other[-i]), false) - 1,
    most
);
