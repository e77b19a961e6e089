"""Reading and measuring a user's own frames. Sheets on our frames need none of it."""
