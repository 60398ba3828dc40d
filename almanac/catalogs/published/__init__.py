"""The catalogues known by name: their register, their readers and their download."""
