"""Shapes and words on a page, where labels go, and the file formats. Nothing here knows of structures."""
