"""The two forms of a compressor file: our own TOML, and a maker's export."""
