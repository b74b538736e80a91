"""The notebooks and the manual as files: finding them, copying them for a reader, showing them."""
