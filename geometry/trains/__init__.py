"""Gears in mesh: one module a kind of train."""
