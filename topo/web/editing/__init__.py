"""Changes to a model, made on its document so that whatever they do not touch stays as it was typed."""
