"""Plane curves: the involute, arc fitting and closed outlines."""
