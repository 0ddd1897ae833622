"""Views of the results: files, and the terminal. Nothing is decided here."""
