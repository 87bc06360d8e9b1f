"""Helpers that serve one chapter, or one part of the book, and are named after it."""
