"""Dimensions, tables and symbols."""
