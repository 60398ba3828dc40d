"""The options, each declared once. Only `model` imports numpy, so that --help stays quick."""
