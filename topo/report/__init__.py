"""Results as text, documents and drawings. Nothing here computes mechanics."""
