"""The paper's model and iteration, in NumPy."""
