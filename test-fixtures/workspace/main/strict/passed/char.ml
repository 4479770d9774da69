let code _ = "passed"
