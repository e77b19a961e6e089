"""Commented specs."""
