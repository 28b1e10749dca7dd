"""What a codemod calls to find, show and make nodes. Formatting loads none of it."""
