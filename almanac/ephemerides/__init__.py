"""JPL kernels, time scales, Earth orientation and sites."""
