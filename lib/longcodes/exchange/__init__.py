"""Whole codes in and out: their names, saved files, and text for other systems."""
