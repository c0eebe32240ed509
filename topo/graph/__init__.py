"""What the member graph and the joints show without solving equations."""
