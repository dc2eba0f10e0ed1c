"""What staff read of marks, and do to them: the gradebook, manual marks, regrades, exports and statistics."""
