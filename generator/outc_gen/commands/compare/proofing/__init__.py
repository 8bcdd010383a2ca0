"""The checking of a user's table, once it is read. `checking.py` is the way in."""
