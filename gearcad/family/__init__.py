"""Families of designs, built side by side on one machine or many."""
