"""The staff order and download an assignment's PDF files here."""
