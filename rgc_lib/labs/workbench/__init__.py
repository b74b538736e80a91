"""The lab of chapter 6. `state` is what Undo restores, `lab` the main controls, the rest panels."""
