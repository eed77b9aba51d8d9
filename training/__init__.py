"""Builds the classifier's files from the examples in locales/: `make train` and `make vectors`."""
