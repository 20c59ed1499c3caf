"""Bodies as triangles, straight from the formulas."""
