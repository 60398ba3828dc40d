"""Plumbing with no astronomy in it: errors, text files, angles, safe writing."""
