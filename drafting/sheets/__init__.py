"""One module a kind of sheet, composed from views."""
