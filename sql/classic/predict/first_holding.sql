-- The place of a frame's first rule whose classes hold a site's two neighbours, or NULL. With the
-- left classes [+labial], [-voice] and X, the k of "cling" gives 2.
CREATE OR REPLACE MACRO _store.first_holding(left_classes, right_classes, on_left, on_right) AS
list_position(
    list_transform(left_classes, lambda required, nth:
        _store.holds(required, on_left) AND _store.holds(right_classes[nth], on_right)
    ),
    true
);
