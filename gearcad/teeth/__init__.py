"""Tooth profiles: fill against radius, as smooth pieces."""
