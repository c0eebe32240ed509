"""The equilibrium equations: their matrix, rank and solutions."""
