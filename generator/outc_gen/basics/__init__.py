"""Units, quantities, sentences, errors, progress and workers: what every other layer builds on."""
