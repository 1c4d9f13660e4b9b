"""What every part needs, and no part owns."""
