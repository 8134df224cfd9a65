"""The commands: thin layers over the public functions."""
