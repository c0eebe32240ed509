"""The structure: its document, its arrays, its graph, and the errors of reading it."""
