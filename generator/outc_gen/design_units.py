"""The kinds of quantity that only the design problems have."""
