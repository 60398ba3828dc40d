"""What is known of the motions in the sky, read from files: kernels, orbits and nutation."""
