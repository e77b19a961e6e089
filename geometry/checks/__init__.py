"""Interference and assembly conditions, as data."""
