"""One sheet of an xlsx, xls or ods workbook."""
