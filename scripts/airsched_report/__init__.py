"""Turns results/ into the figures, tables and numbers of the report."""
