"""`--init`: the settings that change a project least."""
