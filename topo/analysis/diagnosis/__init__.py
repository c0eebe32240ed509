"""Why a structure is not complete and determinate, and how to mend it, in the user's own names."""
