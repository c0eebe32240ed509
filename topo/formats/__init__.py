"""Files to structures and back, the shipped cases, and the standard truss families."""
