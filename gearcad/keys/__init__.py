"""The keys that a design may have, and their validation."""
