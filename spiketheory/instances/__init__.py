"""Concrete instances of the paper's quantities, in floats for search and in balls to decide."""
