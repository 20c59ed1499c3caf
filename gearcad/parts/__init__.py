"""Gears, racks and plain parts, and the bodies that describe their solids."""
