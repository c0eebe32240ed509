"""The symbols that views are made of: members, bodies, supports, arrows, ropes and dimensions."""
