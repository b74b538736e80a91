"""What labs are made of: the canvas, and controls that several share."""
