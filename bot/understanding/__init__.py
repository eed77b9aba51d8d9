"""From a message and its context to typed commands. docs/understanding.md describes it."""
