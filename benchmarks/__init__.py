"""Measurements that are run by hand, as `python -m benchmarks.NAME`. docs/benchmarks.md has the results."""
