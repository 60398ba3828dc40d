"""The sky from a site: the horizon, the air, and Polaris."""
