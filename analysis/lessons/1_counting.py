# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 1. Counting
#
# Each joint of a plane truss gives two equations: the forces on it balance along x and along y. Each member brings one
# unknown force, and so does each component of a reaction. With n joints, m members and r reaction components, that is
# 2n equations for m + r unknowns.
#
# Here is a square on a pin (two components) and a roller (one).

# %%
import topo


def square(bars, right_support="roller"):
    return topo.from_dict(
        {
            "units": {"length": "m", "force": "kN"},
            "joints": {"A": [0, 0], "B": [3, 0], "C": [3, 3], "D": [0, 3]},
            "members": {"bars": ["A-B-C-D-A", *bars]},
            "supports": {"A": "pin", "B": right_support},
            "loads": {"D": [10, 0]},
        }
    )


def count(result):
    counts = result.counts
    print(f"{counts.unknowns} unknowns, {counts.equations} equations, constraint: {result.constraint}")


topo.draw(square([]), "problem")

# %% [markdown]
# **Predict.** Count the unknowns and the equations. Can the square carry its load?

# %%
open_square = topo.analyze(square([]))
count(open_square)
topo.draw(open_square, "mechanism")

# %% [markdown]
# Seven unknowns cannot satisfy eight equations for every load. The equation left over is a motion that nothing stops:
# the square is *partially constrained*.
#
# **Predict.** Add the diagonal A-C. Is it in tension or in compression? What if you add B-D instead?

# %%
braced = topo.analyze(square(["A-C"]))
count(braced)
print("A-C:", braced.states["A-C"], "| B-D instead:", topo.analyze(square(["B-D"])).states["B-D"])
topo.draw(braced)

# %% [markdown]
# The motion would have lengthened A-C and shortened B-D, so one pulls and the other pushes. With eight unknowns,
# statics gives every force: the truss is *completely constrained* and *determinate*.
#
# **Predict.** Add both diagonals. Which forces can statics still give: all, none, or only the reactions?

# %%
crossed = topo.analyze(square(["A-C", "B-D"]))
count(crossed)
print("Members:", set(crossed.states.values()))
print("Reaction at B:", round(crossed.reactions["B"][1], 3))
topo.draw(crossed, "self-stress")

# %% [markdown]
# Only the reactions. The forces in the picture balance with no load at all, as if a turnbuckle had been tightened, and
# any multiple of them can be added to a solution. The truss is *indeterminate*: the share that each member takes
# depends on how stiff it is.
#
# **Your turn.** `square([], "pin")` has four members and two pins, so eight unknowns. Predict, then analyze it. If the
# answer surprises you, lesson 4 is about why.
