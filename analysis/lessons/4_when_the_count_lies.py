# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 4. When the count lies
#
# With fewer unknowns than equations, something can always move. With enough, something *may* still move, if they are
# badly placed. Such a structure is *improperly constrained*. Every truss in this lesson has m + r = 2n.

# %%
import topo


def tell(result):
    counts = result.counts
    print(f"{counts.unknowns} unknowns, {counts.equations} equations, constraint: {result.constraint}")
    for cause in result.diagnosis:
        print(cause.message)


panels = topo.load("crossed-panel-and-open-panel")
topo.draw(panels, "problem", title=False)

# %% [markdown]
# **Predict.** Can it move? If so, which one member would you move to mend it?

# %%
result = topo.analyze(panels)
tell(result)
print("Add:", [change.description for change in result.repair.add])
print("Remove:", [change.description for change in result.repair.remove])
topo.draw(result, "mechanism")

# %% [markdown]
# One panel has a member to spare, and the other lacks one. The count adds them up and sees nothing wrong. In general,
# unknowns − equations = self-stresses − mechanisms, so a count that holds says only that there are as many of the one
# as of the other.
#
# Supports can be badly placed too. This triangle has a pin at A, and a roller at B whose reaction acts at an angle that
# you choose.


# %%
def triangle(angle):
    return topo.from_dict(
        {
            "units": {"length": "m", "force": "kN"},
            "joints": {"A": [0, 0], "B": [4, 0], "C": [2, 2]},
            "members": {"bars": ["A-B-C-A"]},
            "supports": {"A": "pin", "B": {"angle": angle}},
            "loads": {"C": [0, -10]},
        }
    )


topo.draw(triangle(150), "problem")

# %% [markdown]
# **Predict.** What happens to the force in A-B as that angle goes from 90° (upright) to 180° (level)?

# %%
for angle in (90, 150, 170, 179):
    print(f"{angle}°: A-B = {topo.analyze(triangle(angle)).forces['A-B']:.1f} kN")
level = topo.analyze(triangle(180))
tell(level)
topo.draw(level, "mechanism")

# %% [markdown]
# It turns to compression and grows without limit. At 180° all three reactions pass through A, and none has a moment
# about A to balance the load's. A structure that is *nearly* improper is dangerous too.
#
# Last, two triangles joined by three links. No part has a member to spare, and the supports are sound.

# %%
links = topo.load("prism-parallel-links")
topo.draw(links, "problem", title=False)

# %% [markdown]
# **Predict.** Is it rigid? Would your answer change if one joint were moved a little?

# %%
result = topo.analyze(links)
tell(result)
print("The same members at other coordinates:", topo.analyze(topo.load("prism-generic")).constraint)
topo.draw(result, "mechanism")

# %% [markdown]
# Three parallel links cannot stop a slide across them. The same members at other coordinates are rigid, so no count,
# however clever, could have told: the geometry decides.
#
# **Your turn.** `topo practice classify` mixes these with sound trusses.
