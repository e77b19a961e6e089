"""Cutting tools and the envelopes that they generate."""
