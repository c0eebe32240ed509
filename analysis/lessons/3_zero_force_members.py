# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 3. Zero-force members
#
# If all the forces at a joint but one lie along a single line, that one has nothing to balance it, and must be zero.
# The textbook's cases all come from this: two members at an angle with no load; two in line and a third; a load or a
# roller along one of two members.

# %%
import topo


def roof(loads):
    return topo.from_dict(
        {
            "units": {"length": "m", "force": "kN"},
            "joints": {
                "A": [0, 0], "C": [4, 0], "E": [8, 0], "G": [12, 0], "H": [16, 0],
                "B": [4, 3], "D": [8, 6], "F": [12, 3],
            },
            "members": {"bars": ["A-B-D-F-H", "A-C-E-G-H", "B-C", "B-E-F-G", "D-E"]},
            "supports": {"A": "pin", "H": "roller"},
            "loads": loads,
        }
    )  # fmt: skip


def list_zeros(result):
    for zero in result.zero_force:
        after = f" (after {', '.join(zero.after)})" if zero.after else ""
        print(f"{zero.member}: at {zero.joint}{after}, {zero.reason}" if zero.joint else f"{zero.member}: by solving")


topo.draw(roof({"D": [0, -12]}), "problem")

# %% [markdown]
# **Predict.** Which members carry nothing? Each time you strike one out, look again at the joint at its other end.

# %%
at_ridge = topo.analyze(roof({"D": [0, -12]}))
list_zeros(at_ridge)
topo.draw(at_ridge, "zero-force")

# %% [markdown]
# All five web members. Only B-C and F-G can be seen at first; each round exposes the next. What is left is one large
# triangle.
#
# **Predict.** Move the load to C. Which of the five still carry nothing?

# %%
at_c = topo.analyze(roof({"C": [0, -12]}))
list_zeros(at_c)
topo.draw(at_c)

# %% [markdown]
# Only F-G and E-F. A zero belongs to one loading, not to the truss.
#
# **Predict.** Put the load back at D, and take the idle member B-C out. Does the roof still stand?

# %%
graph = roof({"D": [0, -12]}).graph
graph.remove_edge("B", "C")
without = topo.analyze(graph)
print("Constraint:", without.constraint, "| carries this load:", without.equilibrium)
topo.draw(without, "mechanism")

# %% [markdown]
# It balances this one load, but nothing holds C up or down. Zero-force members keep the shape, and are there for the
# other loads.
#
# The rule looks at one joint at a time, so it can miss a zero.

# %%
bridge = topo.from_dict(
    {
        "units": {"length": "m", "force": "kN"},
        "joints": {"A": [0, 0], "B": [4, 3], "C": [4, 0], "D": [8, 3], "E": [8, 0], "F": [12, 0]},
        "members": {"bars": ["A-B-D-F", "A-C-E-F", "C-B-E-D"]},
        "supports": {"A": "pin", "F": "roller"},
        "loads": {"C": [0, -9], "E": [0, -9]},
    }
)
topo.draw(bridge, "problem")

# %% [markdown]
# **Predict.** No joint of this bridge fits the rule. One member carries nothing all the same. Which?

# %%
result = topo.analyze(bridge)
list_zeros(result)
topo.draw(result)

# %% [markdown]
# Each reaction equals the load beside it, so the middle panel has no shear for its diagonal B-E to carry.
#
# **Your turn.** Change one of the two loads, and predict the sign of B-E. Then try `topo practice zero-force`.
