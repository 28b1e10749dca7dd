"""What each value of `line-breaks` takes from the way the source was laid out."""
