"""Students practise on a topic of their choice here, and see their progress."""
