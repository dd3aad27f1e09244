-- Whether a frame is in this one of the slices, counted from 0. A step that treats each frame on its
-- own is run a slice at a time, which bounds its memory however large the lexicon is.
CREATE OR REPLACE MACRO _store.in_slice(frame_id, slice, slices) AS
frame_id % slices = slice;
