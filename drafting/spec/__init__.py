"""The one schema, and its readers."""
