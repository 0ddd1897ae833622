"""What several views say of the results in the same way: names, headline figures and the list of failures."""
