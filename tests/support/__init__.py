"""What the tests, the corpus runner and the benchmark share."""
