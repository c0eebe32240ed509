"""One module for each thing that a drawing can show."""
