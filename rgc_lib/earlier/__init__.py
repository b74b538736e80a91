"""The constructions that came before the main one (chapter 9)."""
