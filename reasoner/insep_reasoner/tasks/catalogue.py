"""What the reasoner handles, and how: the tables that the manual is made from."""

from insep_reasoner.methods.table import METHODS
from insep_reasoner.normal_form.constructs import CONSTRUCTS

__all__ = ["CONSTRUCTS", "METHODS"]
