"""The Earth's rotation, pole and orbit."""
