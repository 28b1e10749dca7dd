"""Git: where its repositories are, and what `fmt` asks of the program."""
