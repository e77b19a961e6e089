"""DXF writing, rendering, the set's folder and batches."""
