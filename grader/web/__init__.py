"""Pages and the JSON API. A route reads input, checks access, calls one use case and shapes the reply."""
