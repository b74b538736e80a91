"""check_decoder: a reader's decoder and encoder against the library's."""
