"""The gap field, measurements on solids, and their comparison."""
