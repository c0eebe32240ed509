# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 5. Sections and compound trusses
#
# Any part of a truss is in equilibrium. Cut through three members, and the three equations of the part on one side give
# their forces. Take moments about the point where two of them meet, and one equation gives the third.

# %%
import topo

bridge = topo.from_dict(
    {
        "units": {"length": "m", "force": "kN"},
        "joints": {
            "A": [0, 0], "C": [4, 0], "E": [8, 0], "G": [12, 0], "H": [16, 0],
            "B": [4, 3], "D": [8, 3], "F": [12, 3],
        },
        "members": {"bars": ["A-B-D-F-H", "A-C-E-G-H", "C-B-E-F-G", "D-E"]},
        "supports": {"A": "pin", "H": "roller"},
        "loads": {"C": [0, -12], "E": [0, -12], "G": [0, -12]},
    }
)  # fmt: skip
topo.draw(bridge, "problem")

# %% [markdown]
# **Predict.** Each reaction is 18 kN. Cut B-D, B-E and C-E. About which joint do you take moments to find B-D alone? Is
# B-D in tension or in compression?

# %%
result = topo.analyze(bridge)
by_hand = -(18 * 8 - 12 * 4) / 3  # moments about E of the part on the left
print(f"B-D by hand: {by_hand:.1f} kN, by topo: {result.forces['B-D']:.1f} kN")
topo.draw(result, "section=B-D,B-E,C-E")

# %% [markdown]
# B-E and C-E both pass through E, so they drop out. The top chord is in compression, like the top of a sagging beam.
#
# For a simple truss on a pin and a roller, a section is a short cut. For the next roof, it is the way through.

# %%
fink = topo.load("compound-fink")
topo.draw(fink, "problem", title=False)

# %% [markdown]
# **Predict.** Start the method of joints at A, then B and J. Why can you go no further? Which rigid pieces is the roof
# made of?

# %%
result = topo.analyze(fink)
print("Class:", result.truss_class.kind)
print(result.truss_class.description)
topo.draw(result, "growth")

# %% [markdown]
# C and K each have three unknown forces left. The roof is *compound*: two simple trusses, joined by the hinge E and the
# tie K-L. The place to cut a compound truss is where its pieces join.
#
# **Predict.** The reaction at A is 35 kN. Find the force in the tie from one equation.

# %%
by_hand = (35 * 16 - 10 * (12 + 8 + 4)) / 8  # moments about E of the part on the left
print(f"K-L by hand: {by_hand:.1f} kN, by topo: {result.forces['K-L']:.1f} kN")
topo.draw(result, "section=D-E,N-E,K-L")

# %% [markdown]
# With K-L known, K has two unknowns, and the method of joints goes on.
#
# The last truss has three members at every joint, and no triangle. Its diagonals cross without being joined.

# %%
hexagon = topo.load("k33-generic")
topo.draw(hexagon, "problem")

# %% [markdown]
# **Predict.** Is there a joint to start from, or a cut through three members that do not all meet at one joint? Is it
# determinate?

# %%
result = topo.analyze(hexagon)
print("Class:", result.truss_class.kind, "| determinate:", result.determinate)
topo.draw(result)

# %% [markdown]
# There is neither, and yet it is determinate. It is *complex*: its equations must be solved together.
#
# **Your turn.** Find D-F, E-F and E-G of the bridge, one equation each, and check them with a picture of that section.
# Then try `topo practice forces --level hard`.
