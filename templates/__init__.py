"""ISO 5457 frames as DXF files."""
