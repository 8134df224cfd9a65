"""SymPy: what follows from the definitions. Nothing here reads a printed result."""
