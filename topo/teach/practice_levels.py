"""The kinds and levels of problem, apart from the code that makes them so that the command's help loads quickly."""

KINDS = ("classify", "zero-force", "simple", "forces")
LEVELS = ("easy", "medium", "hard")

EASY, MEDIUM, HARD = LEVELS[:1], LEVELS[1:2], LEVELS[2:]
MOST_PROBLEMS = 200
