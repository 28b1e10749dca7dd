"""Git: its files, read directly, and the program, for the flags that need it."""
