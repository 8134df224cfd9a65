"""A certificate for a fit. docs/certificates.md has the proof, whose names the code keeps.

`growth`, `circles`, `box` and `convexity` are its four steps, and `conclusions` joins them. Floats
only propose: whatever they return, an unsound proposal fails a check in ball arithmetic.
"""
