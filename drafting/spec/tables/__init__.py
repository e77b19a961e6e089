"""Tables of designs: CSV, TSV and XLSX files as rows of spec keys."""
