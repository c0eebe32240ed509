"""Parameters that are "unknown": the values at which the loads drive no free motion."""
