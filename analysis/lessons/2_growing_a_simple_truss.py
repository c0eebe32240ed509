# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 2. Growing a simple truss
#
# A triangle keeps its shape. Hold a new joint by two new members that are not in line, and the whole still keeps its
# shape. A truss that can be built so, with no member left over, is *simple*. It starts with 3 joints and 3 members and
# gains 2 members a joint, so m = 2n − 3.

# %%
import topo

roof = topo.load("6-09-pratt-roof")
topo.draw(roof, "problem")

# %% [markdown]
# **Predict.** Is this roof simple? Start from any triangle, and write down an order for the other joints.

# %%
result = topo.analyze(roof)
growth = result.simple_truss
print("Simple:", growth.simple, "| start:", "-".join(growth.start))
for step in growth.steps:
    print(step.joint, "from", " and ".join(step.anchors))
topo.draw(result, "growth")

# %% [markdown]
# Your order may differ and still be right. A quick test runs backward: take away any joint that has just two members,
# again and again, and see whether a triangle is left.
#
# **Predict.** Below, E is held from B and D, which are not neighbours. Is the truss simple with E at (4, 4)? And with E
# at (2, 2)?


# %%
def kite(place):
    return topo.from_dict(
        {
            "joints": {"A": [0, 0], "B": [4, 0], "C": [1, 1], "D": [0, 4], "E": place},
            "members": {"bars": ["A-B-C-A", "A-D-C", "B-E-D"]},
            "supports": {"A": "pin", "B": "roller"},
        }
    )


topo.draw(kite([4, 4]), "problem")

# %%
print("E at (4, 4):", topo.analyze(kite([4, 4])).simple_truss.simple)
in_line = topo.analyze(kite([2, 2]))
print("E at (2, 2):", in_line.simple_truss.simple)
print(in_line.simple_truss.reason)
topo.draw(in_line, "mechanism")

# %% [markdown]
# The two members may start from any joints, so a simple truss need not be all triangles. But two members in line cannot
# stop their joint from starting to move across that line.
#
# The next roof has 15 joints and 27 members, so m = 2n − 3.

# %%
fink = topo.load("compound-fink")
topo.draw(fink, "problem", title=False)

# %% [markdown]
# **Predict.** Grow it from triangle A-B-J. How far do you get? Is it rigid?

# %%
result = topo.analyze(fink)
print("Simple:", result.simple_truss.simple, "| rigid:", result.rigid)
print(result.simple_truss.reason)
topo.draw(result, "growth")

# %% [markdown]
# Growth covers one half and stops, since no joint of the other half has two members to it. Yet the roof is rigid. Every
# simple truss is rigid, but not every rigid truss is simple: lesson 5 takes this one up.
#
# **Your turn.** Run `topo practice simple` in a terminal for a sheet of these.
