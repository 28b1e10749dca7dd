"""From a `.peg` file to a tree: `template`, `specialise`, `store`, then `matcher`."""
