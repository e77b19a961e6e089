"""Frames, lettering, scales and the placing of views. Knows nothing of gears."""
