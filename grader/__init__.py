"""Sets and marks structural-mechanics exercises."""
