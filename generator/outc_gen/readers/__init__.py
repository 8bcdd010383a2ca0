"""What users type and save, read as text, TOML, cells, numbers and options."""
