"""Single gears: their teeth, blanks and inspection sizes."""
