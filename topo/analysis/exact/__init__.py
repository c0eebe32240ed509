"""The analysis in exact arithmetic and in symbols. Its modules load SymPy, so the float path imports none of them."""
