# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 6. Into space
#
# In space a joint has three equations, and a rigid body has six ways to move. The tetrahedron takes the triangle's
# place, a new joint needs three members that are not in one plane, and a simple truss has m = 3n − 6.

# %%
import topo


def tripod(load):
    return topo.from_dict(
        {
            "units": {"length": "m", "force": "kN"},
            "joints": {"A": [3, 0, 0], "B": [-3, 0, 0], "C": [0, 4, 0], "D": [0, 0, 4]},
            "members": {"bars": ["A-D", "B-D", "C-D"]},
            "supports": {"A": "pin", "B": "pin", "C": "pin"},
            "loads": {"D": load},
        }
    )


topo.draw(tripod([0, 0, -16]), "problem")

# %% [markdown]
# **Predict.** D is straight above the middle of the line from A to B, and its load is vertical. Which leg carries
# nothing?

# %%
result = topo.analyze(tripod([0, 0, -16]))
for zero in result.zero_force:
    print(f"{zero.member}: at {zero.joint}, {zero.reason}")
topo.draw(result)

# %% [markdown]
# It is the rule of lesson 3 with "plane" for "line": the one force out of a plane has nothing to balance it.
#
# An octahedron has 6 joints and 12 members, so m = 3n − 6.

# %%
octahedron = topo.load("octahedron")
topo.draw(octahedron, "problem")

# %% [markdown]
# **Predict.** Every face is a triangle. Is it a simple truss? Is it rigid?

# %%
result = topo.analyze(octahedron)
print("Simple:", result.simple_truss.simple, "| rigid:", result.rigid)
print(result.simple_truss.reason)
topo.draw(result)

# %% [markdown]
# It is rigid, but holds no tetrahedron to grow from.
#
# In the plane, a truss with 2n − 3 members and no part with a member to spare is rigid, special coordinates aside. The
# next truss passes the same test for space: it has 8 joints and 18 members, and no part of it has more than 3n − 6.

# %%
bananas = topo.load("double-banana")
topo.draw(bananas, "problem", title=False)

# %% [markdown]
# **Predict.** It is two rigid pieces that share two joints. Is it rigid? Would other coordinates help?

# %%
result = topo.analyze(bananas)
print("Rigid:", result.rigid, "| constraint:", result.constraint)
for cause in result.diagnosis:
    print(cause.message)
topo.draw(result, "mechanism")

# %% [markdown]
# The two shared joints make a hinge, wherever they are. Both pieces fix the distance between those joints, so one
# member is wasted, though no count shows it. In space, go by the equations.
#
# **Your turn.** Take `graph = bananas.graph`, add the dashed member with `graph.add_edge`, and analyze the graph. Is it
# determinate now? Then find a load for the tripod that leaves two of its legs idle.
