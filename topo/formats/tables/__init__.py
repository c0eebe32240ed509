"""Trusses as tables: workbooks, CSV files, and anything else made of rows."""
