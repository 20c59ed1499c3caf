"""The report: as data, as text, and as a page with drawings."""
