"""Worked steps as data, answer checking and practice problems."""
