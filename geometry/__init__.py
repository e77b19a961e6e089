"""Gear geometry: pure calculation."""
