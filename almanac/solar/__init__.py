"""The Sun, the Moon, the planets and their events."""
