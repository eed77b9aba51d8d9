"""The exact rules for a message that changes a known figure: "não é 25, é 50", "é kW"."""
