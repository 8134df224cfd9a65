"""Running the claims, and the results that users see."""
