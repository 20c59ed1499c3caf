"""One file format a module. Each writes a model to a path that is not yet in place."""
