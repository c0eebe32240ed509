"""What the editor takes on. The other commands have no such limits."""

MAX_FILE_BYTES = 4 * 2**20
MAX_REQUEST_BYTES = 6 * 2**20
"""Room for the largest file in base64."""

MAX_PARTS = 5_000
"""Joints, and likewise members: a browser draws more too slowly to edit."""

RECEIVE_SECONDS = 10.0
JOB_SECONDS = 30.0
