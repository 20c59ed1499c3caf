"""Pairs and eccentric drives: their formulas, motion and forces."""
