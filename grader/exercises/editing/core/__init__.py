"""What every step of the editor is built on."""
