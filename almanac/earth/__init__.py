"""Time scales, the Earth's rotation, sites, and times and sites as people type them."""
