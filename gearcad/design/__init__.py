"""Whole designs: reading and saving them, checking and building them, and searching for one."""
