"""From a document shaped like the model file to a checked `Snapshot`, one module a group of tables."""
