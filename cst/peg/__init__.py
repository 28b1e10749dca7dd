"""From a `.peg` file to a tree: `template`, `specialise`, `plan`, then `matcher`."""
