"""Kinds of train."""
