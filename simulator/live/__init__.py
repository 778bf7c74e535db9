"""The loop of `watch`: it reads, draws and solves a case whenever that is saved, and serves one page."""
