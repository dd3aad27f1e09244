-- Whether a class holds a neighbour, or a narrower class.
CREATE OR REPLACE MACRO _store.holds(class_traits, traits) AS
class_traits & traits = class_traits;
