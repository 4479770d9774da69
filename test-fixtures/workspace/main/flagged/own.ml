let name = "flagged"
