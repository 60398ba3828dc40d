"""Array functions from a catalogue place to an observed one."""
