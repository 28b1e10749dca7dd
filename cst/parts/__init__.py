"""Which child of a node is which named part."""
