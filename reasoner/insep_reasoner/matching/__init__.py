"""What the games and the query evaluator both match against a materialisation, and how."""
