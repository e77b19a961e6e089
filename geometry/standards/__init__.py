"""Tables and formulas of the standards."""
