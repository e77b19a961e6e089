"""Specs in, drawings out."""
