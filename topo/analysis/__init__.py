"""The pipeline from a structure to one frozen `Analysis`."""
