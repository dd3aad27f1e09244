"""From a table to segmented forms: columns, notation, preprocessing and the Java files."""
