"""The fatigue strength of shafts by DIN 743, and of other bodies by the FKM guideline."""
