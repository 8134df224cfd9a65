"""Spikes from data: starts, refinement and warnings."""
