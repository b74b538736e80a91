"""What pictures are made of: SVG, the palette, and strips of bits."""
