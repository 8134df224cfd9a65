"""Statements, their evidence, the judge, adversarial search and typesetting."""
