"""Figures and tables from the result files of bench."""
