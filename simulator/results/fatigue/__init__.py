"""The fatigue proof of the shaft and of the other bodies, over the states of a run."""
