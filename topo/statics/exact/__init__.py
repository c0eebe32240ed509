"""Rank, zeros and forces with no tolerance. Importing this package alone loads neither SymPy nor FLINT."""
