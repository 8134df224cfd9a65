"""The claims as printed, one module per part of the paper."""
