"""The command line: its flags, and how a run is carried out."""
