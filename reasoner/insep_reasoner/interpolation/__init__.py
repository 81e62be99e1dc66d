"""Knowledge bases over fewer names with the same answers: forgetting and knowledge exchange."""
