"""What every stage may use: errors, messages and the codes of findings, reading text, processes and cores."""
