-- Whether a class holds a neighbour or a narrower class, which it does if they have all of its
-- traits. [-voice] holds the k of "cling", and it holds [-voice, +continuant].
CREATE OR REPLACE MACRO _store.holds(class_traits, traits) AS
class_traits & traits = class_traits;
