"""What can be certified for a set-up or for a fit."""
