"""An operator's work on the whole database. It follows the tables' metadata, so a new table needs no code here."""
